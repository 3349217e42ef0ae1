import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { newFolder } from "./fixtures.ts";

const MOD = fileURLToPath(new URL("../../mod.ts", import.meta.url));

/** What the command says as it refuses `args`, in a folder that holds the empty folder `fold`. */
function refusalOf(permission: string, ...args: string[]): string {
  const cwd = newFolder();
  Deno.mkdirSync(join(cwd, "fold"));
  const { code, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", permission, MOD, ...args],
    cwd,
  }).outputSync();
  const text = new TextDecoder().decode(stderr);
  assert.equal(code, 2, text);
  return text;
}

Deno.test("a missing instance mentions --allow-env only where that is lacking", () => {
  assert.match(refusalOf("--allow-read", "solve", "depots"), /TSPLIB_DIR .* --allow-env/);
  assert.doesNotMatch(refusalOf("-A", "solve", "depots"), /--allow-env/);
});

Deno.test("a folder given as an instance is called a folder", () => {
  for (const path of ["fold", "./fold/"]) {
    assert.match(refusalOf("-A", "study", path), /is a folder.*fold.\*\.tsp/);
  }
});

Deno.test("a shard without a folder is told the flag", () => {
  assert.match(refusalOf("-A", "study", "samples", "--shard", "1/2"), /--out DIR/);
});

Deno.test("the tsplib command refuses a name in a line or two", () => {
  const refusal = (name: string) => refusalOf("-A", "tsplib", name, "--from", "fold");
  assert.match(refusal("samples"), /samples come with the project/);
  assert.match(refusal("berlin5"), /Did you mean berlin52/);
  assert.ok(refusal("something-else-entirely").length < 200);
});
