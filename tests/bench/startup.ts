import { join } from "node:path";
import { isOnDisk } from "../../lib/io/catalog.ts";
import { type Measure, medianSeconds } from "./measure.ts";

const ROUNDS = 41;

function seconds(args: string[], cwd: string): number {
  return medianSeconds(
    () => {
      const { success } = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
      if (!success) throw new Error(`deno ${args.join(" ")} failed`);
    },
    1,
    0,
  );
}

export default function* (): Iterable<Measure> {
  const instance = isOnDisk("berlin52") ? "berlin52" : "sample-uniform50";
  const mod = join(import.meta.dirname!, "..", "..", "mod.ts");
  const folder = Deno.makeTempDirSync();
  Deno.writeTextFileSync(join(folder, "empty.ts"), "");
  // In turns, so that a change in the machine's speed falls on both.
  const rounds = Array.from({ length: ROUNDS }, () => [
    seconds(["run", "empty.ts"], folder),
    seconds(["run", "-A", mod, "solve", instance], Deno.cwd()),
  ]);
  Deno.removeSync(folder, { recursive: true });
  const [empty, solving] = [0, 1].map((i) =>
    rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]
  );
  yield {
    name: `solve ${instance} ÷ an empty deno run`,
    value: solving / empty,
    unit: "×",
    atMost: 3,
    detail: `${(1000 * solving).toFixed(1)} ms ÷ ${(1000 * empty).toFixed(1)} ms`,
  };
}
