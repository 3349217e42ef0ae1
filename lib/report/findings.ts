// What a study shows, in sentences that are computed from its rows.
import { valuesOf } from "../study/by_instance.ts";
import { compare } from "../study/compare.ts";
import type { Manifest } from "../study/manifest.ts";
import { mean } from "../study/statistics/sample.ts";
import { extent } from "./chart.ts";
import { duration, fixed, listed, pStatement, whole } from "./locale.ts";
import { PROSE } from "./prose.ts";
import { SIGNIFICANCE } from "./ranking_tables.ts";
import { displayName } from "./styles.ts";
import { pickPair, type Survey } from "./survey.ts";

/** Sentences are set one to a line, so an empty one ends a paragraph. */
const NEW_PARAGRAPH = "";

/** The algorithms by their mean of `measure`, least first; none if means are not comparable. */
export function standings(
  study: Survey,
  measure: "gap" | "seconds",
): [label: string, mean: number][] {
  if (!study.isComplete) return [];
  return study.algorithms.flatMap((label): [string, number][] => {
    const values = valuesOf(study.cells.filter(({ algorithm }) => algorithm === label), measure);
    return values.length > 0 ? [[label, mean(values)]] : [];
  }).sort((a, b) => a[1] - b[1]);
}

export function setUpSentences(study: Survey, manifest?: Manifest): string[] {
  const { cells, words, locale } = study;
  const prose = PROSE[locale];
  const [least, most] = extent(valuesOf(cells, "n")).map((n) => whole(n, locale));
  const [, seeds] = extent(cells.map(({ runs, failures }) => runs + failures));
  const distances = [...new Set(cells.map(({ distance }) => prose.distances[distance]))];
  const settings = (manifest?.algorithms ?? []).flatMap(({ label, algorithm, options }) => {
    const given = Object.entries(options).map(([name, value]) => `${name} = ${value}`).join(", ");
    if (algorithm === null || (label === algorithm && given === "")) return [];
    return prose.settings(displayName(label), algorithm + (given && ` (${given})`));
  });
  const machines = (manifest?.machines ?? []).map(({ deno, os, cpu, workers }) =>
    prose.machine(deno, cpu === null ? os : `${cpu} (${os})`, whole(workers, locale))
  );
  return [
    prose.scope(
      listed(study.algorithms.map(displayName), locale),
      words.instanceCount(whole(study.instances.length, locale)),
      words.cityCount(least === most ? most : prose.sizes(least, most)),
    ),
    ...settings,
    ...seeds > 1 ? [prose.seeds(whole(seeds, locale))] : [],
    NEW_PARAGRAPH,
    prose.distancesAre(distances),
    prose.gapIs,
    ...study.basis.notes,
    NEW_PARAGRAPH,
    prose.timeIs,
    ...manifest && manifest.repeats > 1 ? [prose.repeats(whole(manifest.repeats, locale))] : [],
    ...machines.length > 0 ? [prose.ranOn([...new Set(machines)].join("; "))] : [],
    ...study.meanNotes.filter((note) => note !== words.seedsAveraged),
  ];
}

export function qualitySentences(study: Survey): string[] {
  const prose = PROSE[study.locale];
  const [first, second] = standings(study, "gap")
    .map(([label, gap]) => [displayName(label), fixed(gap, 2, study.locale)] as const);
  if (first === undefined) return [];
  if (second?.[1] === first[1]) return [prose.meanGap(...first), prose.meanGap(...second)];
  return [second === undefined ? prose.meanGap(...first) : prose.lowestGap(...first, ...second)];
}

export function timeSentences(study: Survey): string[] {
  const order = standings(study, "seconds")
    .map(([label, seconds]) => [displayName(label), duration(seconds, study.locale)] as const);
  return order.length < 2 ? [] : [PROSE[study.locale].fastest(...order[0], ...order.at(-1)!)];
}

/** The verdict on Furthest against Farthest, or else on the study's first two algorithms. */
export function verdictSentences({ rows, algorithms, words, locale }: Survey): string[] {
  if (algorithms.length < 2) return [];
  const prose = PROSE[locale];
  const pair = pickPair(algorithms);
  const { instances, wins, ties, losses, p, effectSize } = compare(rows, ...pair);
  if (instances < 2) return [];
  const [a, b] = pair.map(displayName);
  const [count, won, tied, lost] = [instances, wins, ties, losses].map((n) => whole(n, locale));
  const test = pStatement(p, locale);
  return [
    prose.record(a, b, words.instanceCount(count), won, tied, lost),
    p < SIGNIFICANCE ? prose.significant(effectSize < 0 ? a : b, test) : prose.notSignificant(test),
  ];
}
