import assert from "node:assert/strict";
import * as fc from "fast-check";
import { byInstance, compare, growth, performanceProfile, rank, summarize } from "../../mod.ts";
import { assertClose, refusal, rowOf, rowsOf } from "./support.ts";

const SEEDED = { seed: 1, numRuns: 60 };

Deno.test("an instance counts once, however many seeds it has", () => {
  const many = [1, 2, 3, 6].map((gap, i) => rowOf("x", "a", gap, { seed: i + 1 }));
  const rows = [...many, rowOf("y", "a", 9), rowOf("x", "b", 4), rowOf("y", "b", 8)];
  const { gap, bestGap, worstGap, gapDeviation, runs } = byInstance(rows)[0];
  assert.deepEqual([gap, bestGap, worstGap, runs], [3, 1, 6, 4]);
  assertClose(gapDeviation!, Math.sqrt(14 / 3));
  assert.equal(summarize(rows)[0].gap!.mean, 6);
  const { instances, wins, losses } = compare(rows, "a", "b");
  assert.deepEqual([instances, wins, losses], [2, 1, 1]);
});

Deno.test("a difference in the last bits is a tie", () => {
  const rows = rowsOf({ a: [0.1 + 0.2, 7 + 1e-13], b: [0.3, 7] });
  const { ties, p, effectSize } = compare(rows, "a", "b");
  assert.deepEqual([ties, p, effectSize], [2, 1, 0]);
  assert.deepEqual(rank(rows).ranks.map(({ meanRank }) => meanRank), [1.5, 1.5]);
  assert.equal(rank(rows).p, 1);
  assert.deepEqual(performanceProfile(rows).map(({ share }) => share), [1, 1]);
});

Deno.test("a p-value too small for a double is 0", () => {
  const columns = [1, 2, 3].map((gap) => new Array(900).fill(gap));
  assert.equal(rank(rowsOf({ a: columns[0], b: columns[1], c: columns[2] })).p, 0);
});

Deno.test("failed runs are counted, and their instances are left out of the ranking by name", () => {
  const rows = rowsOf({ a: [1, 2, 3], b: [2, null, 4], broken: [null, null, null] });
  assert.deepEqual(
    summarize(rows).map(({ instances, failures, gap }) => [instances, failures, gap?.mean]),
    [[3, 0, 2], [2, 1, 3], [0, 3, undefined]],
  );
  const { ranks, leftOut, instances } = rank(rows);
  assert.deepEqual(ranks, [{ algorithm: "a", meanRank: 1 }, { algorithm: "b", meanRank: 2 }]);
  assert.deepEqual([instances, leftOut], [2, ["i1"]]);
  assert.equal(compare(rows, "a", "broken").difference, null);
});

Deno.test("no rows, or one, give empty statistics and no NaN", () => {
  assert.deepEqual([summarize([]), growth([]), performanceProfile([]), rank([]).ranks].flat(), []);
  const rows = rowsOf({ a: [5] });
  const { deviation, meanInterval, median } = summarize(rows)[0].gap!;
  assert.deepEqual([deviation, meanInterval, median], [null, null, 5]);
  assert.deepEqual([rank(rows).p, growth(rows)], [1, []]);
});

Deno.test("time can be compared in place of the gap", () => {
  const rows = [rowOf("x", "a", 1, { seconds: 3 }), rowOf("x", "b", 2, { seconds: 1 })];
  assert.equal(compare(rows, "a", "b", { measure: "seconds" }).difference!.mean, 2);
  assert.equal(rank(rows, { measure: "seconds" }).ranks[0].algorithm, "b");
  assert.equal(performanceProfile(rows, { measure: "seconds" }).at(-1)!.ratio, 3);
});

const table = fc.array(
  fc.tuple(...[0, 1, 2].map(() => fc.option(fc.nat(5), { freq: 8 }))),
  { minLength: 1, maxLength: 16 },
).map((lines) => rowsOf(Object.fromEntries([0, 1, 2].map((j) => [j, lines.map((l) => l[j])]))));

Deno.test("a performance profile is its definition at every corner", async () => {
  await fc.assert(
    fc.property(table, (rows) => {
      const profile = performanceProfile(rows);
      for (const { algorithm, ratio, share } of profile) {
        const own = rows.filter((row) => row.algorithm === algorithm);
        const within = own.filter(({ instance, cost }) =>
          cost !== null &&
          rows.every((row) => row.instance !== instance || cost / (row.cost ?? cost) <= ratio)
        );
        assert.equal(share, within.length / own.length);
      }
      for (const curve of Map.groupBy(profile, ({ algorithm }) => algorithm).values()) {
        assert.deepEqual([curve[0].ratio, curve.at(-1)!.ratio], [1, profile.at(-1)!.ratio]);
      }
    }),
    SEEDED,
  );
});

Deno.test("swapping two algorithms mirrors their comparison, and the order of rows is no matter", async () => {
  await fc.assert(
    fc.property(table, (rows) => {
      const [forth, back] = [compare(rows, "0", "1"), compare(rows, "1", "0")];
      assert.deepEqual([back.p, back.wins, back.effectSize + forth.effectSize], [
        forth.p,
        forth.losses,
        0,
      ]);
      assert.deepEqual(compare(rows.toReversed(), "0", "1"), forth);
    }),
    SEEDED,
  );
});

Deno.test("statistics refuse what they cannot compare, with the cause", () => {
  const rows = rowsOf({ "furthest-insertion": [1], b: [2] });
  assert.equal(compare(rows, "furthestInsertion", "b").a, "furthest-insertion");
  assert.throws(() => compare(rows, "furthest", "b"), refusal(/Did you mean furthest-insertion/));
  assert.throws(() => rank(rows, { mesure: "gap" } as never), refusal(/unknown option "mesure"/));
  assert.throws(() => summarize(Promise.resolve(rows) as never), refusal(/await the study/));
  const joined = [...rows, rowOf("i0", "c", 0, { referenceCost: 90 })];
  assert.throws(() => rank(joined), refusal(/"i0" cannot be compared: referenceCost is 100/));
});
