import { join } from "node:path";
import { isOnDisk } from "../../lib/io/catalog.ts";
import { type Measure, medianSeconds } from "./measure.ts";

function seconds(args: string[], cwd?: string): number {
  return medianSeconds(
    () => {
      const { success } = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
      if (!success) throw new Error(`deno ${args.join(" ")} failed`);
    },
    31,
    3,
  );
}

export default function* (): Iterable<Measure> {
  const instance = isOnDisk("berlin52") ? "berlin52" : "sample-uniform50";
  const folder = Deno.makeTempDirSync();
  Deno.writeTextFileSync(join(folder, "empty.ts"), "");
  const empty = seconds(["run", "empty.ts"], folder);
  Deno.removeSync(folder, { recursive: true });
  const solving = seconds([
    "run",
    "-A",
    join(import.meta.dirname!, "..", "..", "mod.ts"),
    "solve",
    instance,
  ]);
  yield {
    name: `solve ${instance} ÷ an empty deno run`,
    value: solving / empty,
    unit: "×",
    atMost: 3,
    detail: `${(1000 * solving).toFixed(1)} ms ÷ ${(1000 * empty).toFixed(1)} ms`,
  };
}
