// Builds the npm package: `deno task pack [FILE]`. `deno pack` leaves an import-map name for a local
// file unresolved, so it runs on a copy in which the name `csv` is spelled out.
import { cpSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import config from "../deno.json" with { type: "json" };

const root = join(import.meta.dirname!, "..");
const output = resolve(Deno.args[0] ?? join(root, "dist", `furthest-${config.version}.tgz`));
const copy = Deno.makeTempDirSync();
try {
  for (
    const name of ["deno.json", "deno.lock", "mod.ts", "lib", "ALL-TSP", "README.md", "LICENSE"]
  ) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  const importer = join(copy, "lib", "io", "csv.ts");
  const target = config.imports.csv.replace("./lib/io/", "./");
  Deno.writeTextFileSync(
    importer,
    Deno.readTextFileSync(importer).replace('from "csv"', `from "${target}"`),
  );
  Deno.mkdirSync(dirname(output), { recursive: true });
  const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", output];
  Deno.exitCode =
    (await new Deno.Command(Deno.execPath(), { args, cwd: copy }).spawn().status).code;
} finally {
  Deno.removeSync(copy, { recursive: true });
}
