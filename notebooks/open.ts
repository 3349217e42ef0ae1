// `deno task jupyter` registers the Deno kernel and opens this folder. Its arguments go to Jupyter.
import { resolve } from "node:path";

function has(frontEnd: string): boolean {
  try {
    return new Deno.Command("jupyter", { args: [frontEnd, "--version"] }).outputSync().success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

async function run(
  program: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<void> {
  const { code } = await new Deno.Command(program, { args, env, cwd: import.meta.dirname }).spawn()
    .status;
  if (code !== 0) Deno.exit(code);
}

// The kernel is the Deno that runs this task, whose version the lock file was made for.
await run(Deno.execPath(), ["jupyter", "--install", "--force"]);
const frontEnd = ["lab", "notebook"].find(has);
if (frontEnd === undefined) {
  console.error(
    "The Deno kernel is registered, but neither JupyterLab nor Jupyter Notebook was found.\n" +
      "Install one (pip install jupyterlab, or apt install jupyter-notebook) and run this again,\n" +
      "or open notebooks/ in an editor that runs notebooks.",
  );
  Deno.exit(1);
}
// The kernel runs in this folder, where a relative path would mean something else.
const tsplib = Deno.env.get("TSPLIB_DIR");
await run("jupyter", [frontEnd, ...Deno.args], tsplib ? { TSPLIB_DIR: resolve(tsplib) } : {});
