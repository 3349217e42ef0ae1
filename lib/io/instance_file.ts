import { basename } from "node:path";
import type { Instance } from "../instance/instance.ts";
import type { Reading } from "./read_options.ts";
import { TextFile } from "./text_file.ts";
import { readTsplibInstance } from "./tsplib_instance.ts";

/** A file's name without its folder and the extensions of its format. */
export function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)(\.(tsp|csv|tsv|txt|dat))?(\.gz)?$/i, "");
}

/** Reads an instance in any format, which its content tells. It is named after the file. */
export function readInstanceFile(path: string, reading: Reading): Instance {
  const file = new TextFile(path, reading.encoding);
  return readTsplibInstance(file, stemOf(path), reading);
}
