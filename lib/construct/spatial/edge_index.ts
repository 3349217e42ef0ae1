import {
  type KdTree,
  LEAF_BITS,
  LEAF_SIZE,
  squaredGap,
  STACK_SIZE,
} from "../../structures/kd_tree.ts";
import type { PartialTour } from "../partial_tour.ts";
import { firstBit, LONG_SEARCH } from "./outside_index.ts";

/**
 * The edges of a tour on slots, searchable by place.
 *
 * Invariant: `longest[node]` is the longest edge that touches a tour city below the node. An edge
 * whose nearer end is `g` away costs at least `(g + g) − length`, and floating-point arithmetic
 * keeps that order. So a search that looks for each edge at its nearer end can pass over a node
 * whose bound is above the best cost so far.
 */
export class EdgeIndex {
  /** The cost of the edge that the last search found. */
  cost = Infinity;
  private readonly stack = new Int32Array(STACK_SIZE);
  /** −1 for a node with no tour city. */
  private readonly longest: Float64Array;
  /** For each leaf, a bit for each of its slots that is in the tour. */
  private readonly bits: Uint8Array;
  /** The longer of the two edges of each tour city. */
  private readonly longer: Float64Array;

  constructor(private readonly tree: KdTree, private readonly tour: PartialTour) {
    this.longest = new Float64Array(2 * tree.firstLeaf).fill(-1);
    this.bits = new Uint8Array(tree.firstLeaf);
    this.longer = new Float64Array(tree.n).fill(-1);
    for (const slot of tour.cities()) this.enter(slot);
  }

  /** Puts `slot` into the edge that leaves `tail`. */
  insert(slot: number, tail: number): void {
    this.tour.insert(slot, tail);
    this.enter(slot);
    this.refresh(tail);
    this.refresh(this.tour.next[slot]);
  }

  /** The cheapest edge for `slot`. `guess` is any edge: the better it is, the shorter the search. */
  cheapestEdge(slot: number, guess: number): number {
    const { tree, tour, longest, longer, bits, stack } = this;
    const { box, depth, metric, firstLeaf, city } = tree;
    const { next, previous, length } = tour;
    const { xy, slack, stretch } = metric;
    const solid = depth.length > 0;
    const x = xy[2 * slot];
    const y = xy[2 * slot + 1];
    const z = solid ? metric.z[slot] : 0;
    let least = tour.cost(slot, guess);
    let best = guess;
    let climbed = tree.leafOf(slot);
    let pending = 0;
    for (let node = climbed, visits = 0;;) {
      if (longest[node] >= 0) {
        const radius = (0.5 * (least + longest[node]) + slack) * stretch;
        let gap = squaredGap(box, 4 * node, x) + squaredGap(box, 4 * node + 2, y);
        if (solid) gap += squaredGap(depth, 2 * node, z);
        if (
          gap <= radius * radius &&
          (++visits < LONG_SEARCH || this.mayBeat(slot, node, least, city[best]))
        ) {
          if (node < firstLeaf) {
            node = tree.nearerChild(node, x, y, z);
            stack[pending++] = node ^ 1;
            continue;
          }
          const begin = (node - firstLeaf) << LEAF_BITS;
          for (let rest = bits[node - firstLeaf]; rest !== 0; rest &= rest - 1) {
            const end = begin + firstBit(rest);
            const distance = metric.d(slot, end);
            if ((distance + distance) - longer[end] > least) continue;
            const tail = previous[end];
            const after = (distance + metric.d(slot, next[end])) - length[end];
            const before = (metric.d(slot, tail) + distance) - length[tail];
            if (after < least || (after === least && city[end] < city[best])) {
              least = after;
              best = end;
            }
            if (before < least || (before === least && city[tail] < city[best])) {
              least = before;
              best = tail;
            }
          }
        }
      }
      if (pending > 0) node = stack[--pending];
      else if (climbed === 1) break;
      else {
        node = climbed ^ 1;
        climbed >>= 1;
      }
    }
    this.cost = least;
    return best;
  }

  private enter(slot: number): void {
    this.bits[slot >> LEAF_BITS] |= 1 << (slot & (LEAF_SIZE - 1));
    this.refresh(slot);
  }

  private refresh(slot: number): void {
    const { tree, tour, longest, longer } = this;
    const before = longer[slot];
    let length = longer[slot] = Math.max(tour.length[slot], tour.length[tour.previous[slot]]);
    let node = tree.leafOf(slot);
    if (length < longest[node]) {
      if (before < longest[node]) return;
      for (let other = tree.begin(node), end = tree.end(node); other < end; other++) {
        if (longer[other] > length) length = longer[other];
      }
    }
    for (; node >= 1 && longest[node] !== length; node >>= 1) {
      longest[node] = length;
      if (longest[node ^ 1] > length) length = longest[node ^ 1];
    }
  }

  /**
   * Whether `node` may hold an edge that beats `cost` and the tail `city`. Where sums are exact, an
   * edge that meets the bound has both ends equally near, so it is enough to find it at its tail, and
   * only a lower tail wins the tie. That keeps a search among many duplicates short.
   */
  private mayBeat(slot: number, node: number, cost: number, city: number): boolean {
    const length = this.longest[node];
    const bound = 2 * this.tree.gap(slot, node) - length;
    if (bound !== cost) return bound < cost;
    const isExact = this.tree.metric.integral || (bound === 0 && length === 0);
    return !isExact || this.tree.lowest[node] < city;
  }
}
