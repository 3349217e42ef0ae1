import type { Metric } from "../instance/metric.ts";
import { type KdTree, STACK_SIZE } from "../structures/kd_tree.ts";
import { nearestNeighbors } from "../structures/neighbors.ts";
import type { Site } from "./site.ts";
import { P } from "./tune.ts";

/** Edges by city: those of `c` are from `first[c]` up to `first[c + 1]`. */
export interface Graph {
  readonly first: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
}

const MATRIX_NEAREST = 10;
const MATRIX_UNSHADOWED = 8;

/**
 * A few edges a city, among which nearly all those of a good tour lie. Nearest neighbours alone
 * would leave clusters unjoined, so each city looks in every direction. The site's tour is part of
 * it, which makes it connected. Each edge is listed at both ends. Null if `deadline` comes first.
 */
export function sparseGraph({ metric, tree, order }: Site, deadline: number): Graph | null {
  const { n } = metric;
  const picker = tree ? new Quadrants(tree) : new Shadows(metric);
  const width = picker.width + 1;
  const picks = new Int32Array(n * width).fill(-1);
  for (let city = 0; city < n; city++) {
    if (city % 64 === 0 && performance.now() >= deadline) return null;
    picker.pick(city, picks, city * width + 1);
    picks[order[city] * width] = order[(city + 1) % n];
  }
  return bothWays(metric, picks, width);
}

/** The graph of each city's `width` picks, without the −1s and the repeats. */
function bothWays(metric: Metric, picks: Int32Array, width: number): Graph {
  const { n } = metric;
  const first = new Int32Array(n + 1);
  for (let a = 0; a < n; a++) {
    for (let i = a * width; i < (a + 1) * width; i++) {
      if (picks[i] >= 0) first[a]++, first[picks[i]]++;
    }
  }
  for (let a = 0; a < n; a++) first[a + 1] += first[a];
  const to = new Int32Array(first[n]);
  for (let a = 0; a < n; a++) {
    for (let i = a * width; i < (a + 1) * width; i++) {
      if (picks[i] < 0) continue;
      to[--first[a]] = picks[i];
      to[--first[picks[i]]] = a;
    }
  }
  const listedAt = new Int32Array(n).fill(-1);
  const length = new Float64Array(to.length);
  let count = 0;
  for (let a = 0; a < n; a++) {
    const begin = first[a];
    first[a] = count;
    for (let i = begin; i < first[a + 1]; i++) {
      const b = to[i];
      if (listedAt[b] === a) continue;
      listedAt[b] = a;
      length[count] = metric.d(a, b);
      to[count++] = b;
    }
  }
  first[n] = count;
  return { first, to, length };
}

/** Picks the nearest few cities in each quadrant around a city. */
class Quadrants {
  readonly each = P.quad;
  readonly width = 4 * this.each;
  private readonly distances = new Float64Array(this.width);
  private readonly stack = new Int32Array(STACK_SIZE);

  constructor(private readonly tree: KdTree) {}

  pick(city: number, picks: Int32Array, at: number): void {
    const { tree, stack, distances, each } = this;
    const { box, metric } = tree;
    const { xy } = metric;
    const x = xy[2 * city], y = xy[2 * city + 1];
    distances.fill(Infinity);
    for (let above = tree.leafOf(city), start = above;; start = above ^ 1, above >>= 1) {
      stack[0] = start;
      for (let pending = 1; pending > 0;) {
        const node = stack[--pending];
        if (tree.isEmpty(node)) continue;
        const west = box[4 * node], east = box[4 * node + 1];
        const south = box[4 * node + 2], north = box[4 * node + 3];
        const gap = tree.gap(city, node);
        const wanted = (east >= x && north >= y && gap < distances[each - 1]) ||
          (west <= x && north > y && gap < distances[2 * each - 1]) ||
          (west < x && south <= y && gap < distances[3 * each - 1]) ||
          (east >= x && south < y && gap < distances[4 * each - 1]);
        if (!wanted) continue;
        if (node < tree.firstLeaf) {
          const nearer = tree.gap(city, 2 * node + 1) < tree.gap(city, 2 * node) ? 1 : 0;
          stack[pending++] = 2 * node + 1 - nearer;
          stack[pending++] = 2 * node + nearer;
          continue;
        }
        for (let other = tree.begin(node), end = tree.end(node); other < end; other++) {
          if (other === city) continue;
          const dx = xy[2 * other] - x, dy = xy[2 * other + 1] - y;
          const quadrant = dy > 0 ? (dx > 0 ? 0 : 1) : dx < 0 ? 2 : dy < 0 ? 3 : 0;
          const distance = metric.d(city, other);
          let i = (quadrant + 1) * each - 1;
          if (distance >= distances[i]) continue;
          for (; i > quadrant * each && distances[i - 1] > distance; i--) {
            distances[i] = distances[i - 1];
            picks[at + i] = picks[at + i - 1];
          }
          distances[i] = distance;
          picks[at + i] = other;
        }
      }
      if (above === 1) break;
    }
  }
}

/**
 * A matrix has no directions. This picks a city's nearest, and then the nearest that are in no
 * pick's shadow: a pick shadows every city that is no farther from it than from the city.
 */
class Shadows {
  readonly width = MATRIX_NEAREST + MATRIX_UNSHADOWED;
  private readonly nearest: Int32Array;
  private readonly lit: Int32Array;

  constructor(private readonly metric: Metric) {
    this.nearest = nearestNeighbors(metric, MATRIX_NEAREST);
    this.lit = new Int32Array(metric.n);
  }

  pick(city: number, picks: Int32Array, at: number): void {
    const { metric, nearest, lit } = this;
    const row = nearest.length / metric.n;
    picks.set(nearest.subarray(city * row, (city + 1) * row), at);
    let count = 0;
    for (let other = 0; other < metric.n; other++) if (other !== city) lit[count++] = other;
    for (let k = MATRIX_NEAREST; k < this.width && count > 0; k++) {
      let pick = lit[0];
      for (let i = 1; i < count; i++) {
        if (metric.d(city, lit[i]) < metric.d(city, pick)) pick = lit[i];
      }
      picks[at + k] = pick;
      let kept = 0;
      for (let i = 0; i < count; i++) {
        if (lit[i] !== pick && metric.d(pick, lit[i]) > metric.d(city, lit[i])) {
          lit[kept++] = lit[i];
        }
      }
      count = kept;
    }
  }
}
