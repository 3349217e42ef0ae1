import assert from "node:assert/strict";
import {
  branchAndBound,
  compare,
  furthestInsertion,
  performanceProfile,
  rank,
  study,
  summarize,
  TSP,
} from "../../mod.ts";
import { refusal, rowOf, rowsOf, withoutTimes } from "./support.ts";

const QUICK = { instances: TSP.random(12), repeats: 1, workers: 1 };

Deno.test("joined rows of the same run are refused, and those of other seeds are averaged", () => {
  const rows = rowsOf({ a: [1, 2], b: [3, 4] });
  for (const statistic of [summarize, rank, performanceProfile]) {
    assert.throws(() => statistic([...rows, rowOf("i1", "b", 9)]), refusal(/"b" on "i1".*seed 1/));
  }
  assert.equal(summarize([...rows, rowOf("i1", "b", 6, { seed: 2 })])[1].gap.mean, 4);
});

Deno.test("a default label names an approximate engine", async () => {
  const rows = await study({
    ...QUICK,
    algorithms: [
      { algorithm: "furthest-insertion", engine: "window" },
      { algorithm: "furthest-insertion", engine: "window", start: "hull" },
      { algorithm: "cheapest-insertion+2-opt", m: 2 },
      { algorithm: "farthest-insertion", engine: "heaps" },
      { algorithm: "nearest-neighbor", engine: "window" },
      { algorithm: "nearest-insertion", engine: "window", label: "mine" },
    ],
  });
  assert.deepEqual(rows.map((row) => row.algorithm), [
    "furthest-insertion (engine=window)",
    "furthest-insertion (engine=window, start=hull)",
    "cheapest-insertion+2-opt (engine=heaps, m=2)",
    "farthest-insertion",
    "nearest-neighbor",
    "mine",
  ]);
});

Deno.test("an exported algorithm acts as its name, and a namesake does not", async () => {
  const rowsFor = async (exact, algorithm) =>
    withoutTimes(await study({ ...QUICK, algorithms: [exact, { algorithm, start: "random" }] }));
  const rows = await rowsFor(branchAndBound, furthestInsertion);
  assert.deepEqual(rows, await rowsFor("branch-and-bound", "furthest-insertion"));
  assert.deepEqual([rows[0].optimal, rows[1].reference], [true, "proven"]);

  const inOrder = (tsp) => [...Array(tsp.numCity).keys()];
  const namesake = Object.defineProperty(inOrder, "name", { value: "branch-and-bound" });
  const [own] = await study({ ...QUICK, algorithms: namesake });
  assert.ok(own.cost > rows[0].cost);
});

Deno.test("a function passes on an exact method's proof, and cannot claim one", async () => {
  const rows = await study({
    ...QUICK,
    algorithms: [
      { algorithm: (tsp) => tsp.branchAndBound(), label: "wrapped" },
      { algorithm: (tsp) => ({ ...tsp.nearestNeighbor(), optimal: true }), label: "claimed" },
    ],
  });
  assert.deepEqual(rows.map((row) => row.optimal), [true, undefined]);
});

Deno.test("every statistic takes gap, cost and seconds", () => {
  const long = (label, cost) => rowOf("long", label, 0, { cost, referenceCost: 1e9 });
  const rows = [...rowsOf({ a: [1, 5], b: [3, 9] }), long("a", 1e9), long("b", 1e9 + 1e-6)];
  const { wins, ties, difference } = compare(rows, "a", "b", { measure: "cost" });
  assert.deepEqual([wins, ties, difference.mean], [2, 1, -2]);
  assert.deepEqual(rank(rows, { measure: "cost" }).ranks, rank(rows).ranks);
  const [ofGap, ofCost] = ["gap", "cost"].map((measure) => performanceProfile(rows, { measure }));
  assert.deepEqual(ofGap, ofCost);
  assert.equal(ofGap.at(-1).ratio, 109 / 105);
});
