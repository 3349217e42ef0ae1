// `node:path` takes a third as long to load as Deno takes to start, so it loads on first use, and
// finding an instance by its name does without it.
const isWindows = Deno.build.os === "windows";

function nodePath(): typeof import("node:path") {
  return process.getBuiltinModule("node:path");
}

export const join = (...parts: string[]): string => nodePath().join(...parts);
export const resolve = (...parts: string[]): string => nodePath().resolve(...parts);
export const dirname = (path: string): string => nodePath().dirname(path);
export const extname = (path: string): string => nodePath().extname(path);

/** The last part of `path`. */
export function basename(path: string): string {
  return path.split(isWindows ? /[/\\]/ : "/").findLast((part) => part !== "") ?? "";
}

/** The path of the entry `name` of `folder`, which is not tidied as `join` would. */
export function within(folder: string, name: string): string {
  if (folder === ".") return name;
  return folder.endsWith("/") ? folder + name : `${folder}${isWindows ? "\\" : "/"}${name}`;
}
