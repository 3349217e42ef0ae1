import { IndexedHeap } from "../structures/heap.ts";
import type { Graph } from "./sparse_graph.ts";
import { P } from "./tune.ts";

/** The edges that Lin-Kernighan may add. */
export interface Candidates {
  /** The number of candidates a city. A shorter row is filled with infinitely long edges. */
  readonly width: number;
  readonly to: Int32Array;
  readonly length: Float64Array;
  /** Each city's penalty. A row is in the order of length plus the far city's penalty. */
  readonly penalty: Float64Array;
}

/** A minimum spanning tree of a graph whose edges also cost the penalties at their ends. */
class SpanningTree {
  readonly degree: Int32Array;
  /** When Prim's algorithm reached each city. */
  private readonly rank: Int32Array;
  private readonly parent: Int32Array;
  private readonly cost: Float64Array;
  private readonly heap: IndexedHeap;
  private readonly dearest: Float64Array;

  constructor(private readonly graph: Graph, private readonly penalty: Float64Array) {
    const n = penalty.length;
    this.degree = new Int32Array(n);
    this.rank = new Int32Array(n);
    this.parent = new Int32Array(n);
    this.cost = new Float64Array(n);
    this.dearest = new Float64Array(2 * n);
    this.heap = new IndexedHeap(n);
  }

  grow(): void {
    const { graph: { first, to, length }, penalty, degree, rank, parent, cost, heap, dearest } =
      this;
    const n = penalty.length;
    cost.fill(Infinity);
    degree.fill(1);
    degree[0] = 0;
    heap.set(0, 0);
    for (let reached = 0; reached < n; reached++) {
      const a = heap.pop();
      rank[a] = reached;
      dearest[n + reached] = cost[a];
      cost[a] = -Infinity;
      if (reached > 0) degree[parent[a]]++;
      for (let i = first[a], end = first[a + 1]; i < end; i++) {
        const b = to[i];
        const price = length[i] + penalty[a] + penalty[b];
        if (price >= cost[b]) continue;
        cost[b] = price;
        parent[b] = a;
        heap.set(b, price);
      }
    }
  }

  index(): void {
    const { dearest } = this;
    for (let i = this.penalty.length - 1; i > 0; i--) {
      dearest[i] = Math.max(dearest[2 * i], dearest[2 * i + 1]);
    }
  }

  dearestBetween(a: number, b: number): number {
    const { rank, dearest } = this;
    let low = rank.length + Math.min(rank[a], rank[b]) + 1;
    let high = rank.length + Math.max(rank[a], rank[b]) + 1;
    let max = -Infinity;
    for (; low < high; low >>= 1, high >>= 1) {
      if (low & 1) max = Math.max(max, dearest[low++]);
      if (high & 1) max = Math.max(max, dearest[--high]);
    }
    return max;
  }
}

export function chooseCandidates(graph: Graph, wanted: number, deadline: number): Candidates {
  const { first } = graph;
  const n = first.length - 1;
  const penalty = new Float64Array(n);
  const tree = new SpanningTree(graph, penalty);
  const scale = new Float64Array(n);
  for (let a = 0; a < n; a++) {
    const row = graph.length.slice(first[a], first[a + 1]).sort();
    scale[a] = (row[0] + row[1] + row[Math.min(2, row.length - 1)]) / 3;
  }
  if (!P.local) scale.fill(scale.reduce((a, b) => a + b) / n);
  const drift = new Float64Array(n);
  let step = P.step0;
  const decay = (P.step1 / P.step0) ** (1 / P.iters);
  tree.grow();
  for (let round = 0; round < P.iters && performance.now() < deadline; round++, step *= decay) {
    for (let a = 0; a < n; a++) {
      drift[a] = 0.5 * (tree.degree[a] - 2) + 0.5 * drift[a];
      penalty[a] += step * scale[a] * drift[a];
    }
    tree.grow();
  }
  tree.index();
  const width = wanted;
  const to = new Int32Array(n * width);
  const length = new Float64Array(n * width).fill(Infinity);
  for (let a = 0; a < n; a++) {
    const row = [];
    for (let i = first[a]; i < first[a + 1]; i++) {
      const b = graph.to[i], price = graph.length[i] + penalty[a] + penalty[b];
      row.push({ b, length: graph.length[i], price, alpha: price - tree.dearestBetween(a, b) });
    }
    row.sort((p, q) => p.alpha - q.alpha || p.price - q.price).slice(0, width)
      .sort((p, q) => p.length + P.pi * penalty[p.b] - q.length - P.pi * penalty[q.b]).forEach(
        (edge, k) => {
          to[a * width + k] = edge.b;
          length[a * width + k] = edge.length;
        },
      );
  }
  return { width, to, length, penalty: penalty.map((p) => p * P.pi) };
}
