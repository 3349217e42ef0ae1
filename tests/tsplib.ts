import { join } from "node:path";

/** The folder of the TSPLIB instances. Tests that need them are skipped where it is not set. */
export const TSPLIB_DIR = Deno.env.get("TSPLIB_DIR");

/** A test that runs only where `TSPLIB_DIR` is set. */
export function tsplibTest(name: string, fn: () => void | Promise<void>) {
  Deno.test({ name, ignore: !TSPLIB_DIR, fn });
}

/** A test against a table in `EXPECTED_DIR`, which runs only where that and TSPLIB are present. */
export function expectedTest(
  name: string,
  file: string,
  fn: (rows: Record<string, string>[]) => void | Promise<void>,
) {
  const folder = Deno.env.get("EXPECTED_DIR");
  Deno.test({
    name,
    ignore: !TSPLIB_DIR || !folder,
    fn() {
      const [header, ...rows] = Deno.readTextFileSync(join(folder!, file)).trim().split(/\r?\n/)
        .map((line) => line.split(","));
      return fn(rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]]))));
    },
  });
}
