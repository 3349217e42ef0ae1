import assert from "node:assert/strict";
import { compare, growth, rank, summarize } from "../../mod.ts";
import scipy from "./fixtures/scipy_values.json" with { type: "json" };
import { assertClose, rowOf, rowsOf } from "./support.ts";

Deno.test("the signed-rank test agrees with SciPy, ties and zeros included", () => {
  for (const { a, b, p, effectSize, ...counts } of scipy.pairs) {
    const found = compare(rowsOf({ a, b }), "a", "b");
    const { statistic, method, wins, ties, losses } = found;
    assert.deepEqual({ statistic, method, wins, ties, losses }, counts);
    assertClose(found.p, p);
    assertClose(found.effectSize, effectSize);
  }
  const kinds = new Set(scipy.pairs.map(({ method, ties }) => `${method} ${ties > 0}`));
  assert.equal(kinds.size, 4, "the samples cover both methods, with and without zeros");
});

Deno.test("Friedman's test agrees with SciPy, and Holm's correction with R", () => {
  for (const { columns, meanRanks, statistic, p, holm } of scipy.rankings) {
    const found = rank(rowsOf({ ...columns } as Record<number, number[]>));
    assertClose(found.statistic, statistic);
    assertClose(found.p, p);
    assert.deepEqual(found.ranks.map(({ meanRank }) => meanRank), meanRanks.toSorted());
    for (const { algorithm, meanRank } of found.ranks) assertClose(meanRank, meanRanks[+algorithm]);
    const key = ({ a, b }: { a: string; b: string }) => [a, b].sort().join();
    const pairs = found.pairs.toSorted((x, y) => key(x).localeCompare(key(y)));
    assert.equal(pairs.length, holm.length);
    pairs.forEach(({ pHolm }, i) => assertClose(pHolm, holm[i]));
  }
});

Deno.test("summaries agree with SciPy, and their intervals with its bootstrap", () => {
  for (const { values, exact, meanInterval, medianInterval } of scipy.samples) {
    const gap = summarize(rowsOf({ a: values }))[0].gap!;
    for (const [key, value] of Object.entries(exact)) assertClose(gap[key as "mean"], value);
    for (const end of [0, 1]) {
      // A 90% interval would be off by 0.08 of the width.
      const width = meanInterval[1] - meanInterval[0];
      assert.ok(Math.abs(gap.meanInterval![end] - meanInterval[end]) < 0.025 * width);
      assertClose(gap.medianInterval![end], medianInterval[end], 0.015);
    }
  }
});

Deno.test("the fitted exponent and its interval agree with SciPy", () => {
  for (const { sizes, seconds, interval, ...fit } of scipy.fits) {
    const [found] = growth(sizes.map((n, i) => rowOf(`i${i}`, "a", 0, { n, seconds: seconds[i] })));
    for (const [key, value] of Object.entries(fit)) assertClose(found[key as "r2"], value);
    for (const end of [0, 1]) assertClose(found.interval![end], interval[end], 1e-8);
  }
});
