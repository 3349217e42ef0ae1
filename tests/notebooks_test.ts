// Deno's checker, linter and test runner do not read notebooks, so each becomes a module here.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import published from "../notebooks/published.json" with { type: "json" };
import { expectedTest } from "./tsplib.ts";

const ROOT = join(import.meta.dirname!, "..");
const FOLDER = join(ROOT, "notebooks");
const CONFIG = ["--config", join(ROOT, "deno.json")];
const NOTEBOOKS = [...Deno.readDirSync(FOLDER)].map(({ name }) => name)
  .filter((name) => name.endsWith(".ipynb")).sort();

/** Renders a cell's value as the kernel would, and prints it. */
const SHOW = `async function show(value: unknown): Promise<void> {
  const display = Reflect.get(Object(value), Symbol.for("Jupyter.display"));
  console.log(JSON.stringify(display ? await display.call(value) : value));
}`;

interface Cell {
  cell_type: string;
  source: string | string[];
  execution_count: number | null;
  outputs: { output_type: string }[];
}

function codeCells(name: string): Cell[] {
  const { cells } = JSON.parse(Deno.readTextFileSync(join(FOLDER, name)));
  return cells.filter((cell: Cell) => cell.cell_type === "code");
}

/** A formatted cell's last statement begins at the last line that starts with a letter. */
function showingItsValue({ source }: Cell): string {
  const code = [source].flat().join("");
  const at = [...code.matchAll(/^[a-z]/gim)].at(-1)!.index;
  if (/^(import|const|let|function|for|if)\b/.test(code.slice(at))) return code;
  return `${code.slice(0, at)}await show(${code.slice(at).replace(/;\s*$/, "")});`;
}

async function withModule(
  name: string,
  use: (deno: (...args: string[]) => Promise<string>) => Promise<void>,
) {
  const folder = Deno.makeTempDirSync();
  const file = join(folder, "notebook.ts");
  const code = codeCells(name).map(showingItsValue).join("\n")
    .replace(/from "(\.[^"]+)"/g, (_, path) => `from "${pathToFileURL(join(FOLDER, path))}"`);
  Deno.writeTextFileSync(file, `${code}\n${SHOW}\n`);
  try {
    await use(async (...args) => {
      const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
        args: [...args, ...CONFIG, file],
        cwd: folder,
        env: { TSPLIB_DIR: "", NO_COLOR: "1" },
      }).output();
      assert.ok(success, new TextDecoder().decode(stderr));
      return new TextDecoder().decode(stdout);
    });
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

for (const name of NOTEBOOKS) {
  Deno.test(`${name} type-checks, lints and runs without TSPLIB`, () =>
    withModule(name, async (deno) => {
      await deno("check");
      await deno("lint");
      const shown = await deno("run", "-A");
      assert.match(shown, /<svg/);
      assert.doesNotMatch(shown, /\bNaN\b|\bundefined\b/);
    }));

  Deno.test(`${name} is stored with the outputs of one run from top to bottom`, () => {
    const cells = codeCells(name);
    assert.deepEqual(cells.map((cell) => cell.execution_count), cells.map((_, i) => i + 1));
    assert.ok(
      cells.flatMap(({ outputs }) => outputs).every(({ output_type }) => output_type !== "error"),
    );
  });
}

expectedTest(
  "the notebooks' published figures are the thesis's",
  "thesis-published.csv",
  (rows) => {
    const ratios: Record<string, number[]> = published.costOverOptimum;
    assert.equal(Object.values(ratios).flat().length, rows.length);
    for (const { instance, algorithm, ratio } of rows) {
      assert.equal(ratios[instance][published.algorithms.indexOf(algorithm)], Number(ratio));
    }
  },
);
