// Picks the command, reads its flags, and turns errors into exit codes.
import { parseArgs } from "node:util";
import { InputError } from "../instance/errors.ts";
import { chooseName, unknownName } from "../instance/names.ts";
import { aligned, type Command, type Flag, type Values } from "./command.ts";

const COMMANDS: Record<string, () => Promise<{ default: Command }>> = {
  solve: () => import("./solve.ts"),
  study: () => import("./study.ts"),
  report: () => import("./report.ts"),
  tsplib: () => import("./tsplib.ts"),
  list: () => import("./list.ts"),
};

const HELP: Flag = { short: "h", help: "show this help" };

/** Runs the command line, and returns the exit code: 2 for a wrong call or bad input, else 1 or 0. */
export async function main(args: string[]): Promise<number> {
  try {
    const [name, ...rest] = args;
    if (name === undefined) {
      console.error(await overview());
      return 2;
    }
    if (["--help", "-h", "help"].includes(name)) {
      if (rest.length > 0) return await main([rest[0], "--help"]);
      console.log(await overview());
      return 0;
    }
    const command = (await COMMANDS[chooseName("command", name, Object.keys(COMMANDS))]()).default;
    const flags = { ...command.flags, help: HELP };
    const { positionals, values } = parse(rest, flags);
    if (values.help) console.log(help(command, flags));
    else await command.run(positionals, values);
    return Deno.exitCode;
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    return error instanceof InputError ? 2 : 1;
  }
}

function parse(
  args: string[],
  flags: Record<string, Flag>,
): { positionals: string[]; values: Values } {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      {
        type: value === undefined ? "boolean" as const : "string" as const,
        ...(short && { short }),
      },
    ]),
  );
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Values = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) {
      throw unknownName("flag", rawName, Object.keys(flags).map((flag) => `--${flag}`));
    }
    const placeholder = flags[name].value;
    if (placeholder === undefined && value !== undefined) {
      throw new InputError(`${rawName} takes no value`);
    }
    if (placeholder !== undefined && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new InputError(`${rawName} needs a value: ${rawName} ${placeholder}`);
    }
    if (values[name] !== undefined && name !== "algorithm") {
      throw new InputError(`${rawName} is given twice`);
    }
    values[name] = values[name] === undefined ? value ?? true : `${values[name]},${value}`;
  }
  return { positionals, values };
}

function columns(rows: [string, string][]): string {
  return aligned(rows.map(([left, right]) => [`  ${left}`, right]), "ll");
}

function help({ summary, usage }: Command, flags: Record<string, Flag>): string {
  const rows = Object.entries(flags).map(([name, { short, value, help }]): [string, string] => [
    `${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return `${summary}\n\nUsage: furthest ${usage}\n\n${columns(rows)}`;
}

async function overview(): Promise<string> {
  const rows = await Promise.all(
    Object.entries(COMMANDS).map(async ([name, load]): Promise<[string, string]> => [
      name,
      (await load()).default.summary,
    ]),
  );
  return "A lab for the travelling salesman problem.\n\n" +
    "Usage: furthest <command> [options]   (in a checkout: deno run -A mod.ts <command>)\n\n" +
    `${columns(rows)}\n\nEach command takes --help.`;
}
