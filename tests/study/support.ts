import assert from "node:assert/strict";
import type { Row } from "../../mod.ts";

/** A row against an optimum of 100, with whatever `fields` say. */
export function rowOf(instance: string, algorithm: string, gap: number | null, fields = {}): Row {
  return {
    instance,
    n: 10,
    algorithm,
    seed: 1,
    cost: gap === null ? null : 100 + gap,
    seconds: gap === null ? null : 1,
    gap,
    reference: "optimum",
    referenceCost: 100,
    distance: "tsplib",
    error: gap === null ? "failed" : null,
    ...fields,
  };
}

/** Rows from each algorithm's gaps on the instances i0, i1 and so on. */
export function rowsOf(gaps: Record<string, (number | null)[]>): Row[] {
  return Object.entries(gaps).flatMap(([label, column]) =>
    column.map((gap, i) => rowOf(`i${i}`, label, gap))
  );
}

export function assertClose(actual: number, expected: number, tolerance = 1e-9) {
  assert.ok(
    Math.abs(actual - expected) <= tolerance * Math.abs(expected),
    `${actual} is not close to ${expected}`,
  );
}

/** All that must be the same from one run of a study to the next. */
export function withoutTimes(rows: Row[]) {
  return rows.map(({ seconds: _seconds, ...rest }) => rest);
}

/** A test with a folder of its own, and with the warnings that it causes. */
export function studyTest(
  name: string,
  fn: (folder: string, warnings: string[]) => void | Promise<void>,
  ignore = false,
) {
  Deno.test(name, { ignore }, async () => {
    const folder = Deno.makeTempDirSync();
    const warnings: string[] = [];
    const { warn } = console;
    console.warn = (text) => warnings.push(text);
    try {
      await fn(folder, warnings);
    } finally {
      console.warn = warn;
      Deno.removeSync(folder, { recursive: true });
    }
  });
}

/** For `assert.throws` and `assert.rejects`. */
export function refusal(message: RegExp) {
  return { name: "InputError", message };
}
