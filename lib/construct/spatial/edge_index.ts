import { type KdTree, LEAF_BITS, LEAF_SIZE } from "../../structures/kd_tree.ts";
import type { PartialTour } from "../partial_tour.ts";
import { firstBit } from "./outside_index.ts";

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
  private best = 0;
  private bestCity = 0;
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
    const { tree, longest } = this;
    this.cost = this.tour.cost(slot, guess);
    this.best = guess;
    this.bestCity = tree.city[guess];
    let node = tree.leafOf(slot);
    this.scan(slot, node);
    for (; node > 1; node >>= 1) {
      const other = node ^ 1;
      if (longest[other] >= 0 && this.isOpen(tree.gap(slot, other), other)) {
        this.search(slot, other);
      }
    }
    return this.best;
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
   * Whether `node`, at `gap`, may hold a better edge. Where sums are exact, an edge that meets the
   * bound has both ends equally near, so it is enough to find it at its tail, and only a lower tail
   * wins the tie. That keeps a search among many duplicates short.
   */
  private isOpen(gap: number, node: number): boolean {
    const length = this.longest[node];
    const bound = (gap + gap) - length;
    if (bound !== this.cost) return bound < this.cost;
    const isExact = this.tree.metric.integral || (bound === 0 && length === 0);
    return !isExact || this.tree.lowest[node] < this.bestCity;
  }

  private search(slot: number, node: number): void {
    const { tree, longest } = this;
    if (node >= tree.firstLeaf) return this.scan(slot, node);
    const child = 2 * node;
    const left = longest[child] < 0 ? Infinity : tree.gap(slot, child);
    const right = longest[child + 1] < 0 ? Infinity : tree.gap(slot, child + 1);
    if (left <= right && this.isOpen(left, child)) this.search(slot, child);
    if (this.isOpen(right, child + 1)) this.search(slot, child + 1);
    if (left > right && this.isOpen(left, child)) this.search(slot, child);
  }

  private scan(slot: number, leaf: number): void {
    const { metric, next, previous, length } = this.tour;
    const begin = this.tree.begin(leaf);
    for (let bits = this.bits[begin >> LEAF_BITS]; bits !== 0; bits &= bits - 1) {
      const end = begin + firstBit(bits);
      const distance = metric.d(slot, end);
      if ((distance + distance) - this.longer[end] > this.cost) continue;
      const tail = previous[end];
      this.offer((distance + metric.d(slot, next[end])) - length[end], end);
      this.offer((metric.d(slot, tail) + distance) - length[tail], tail);
    }
  }

  private offer(cost: number, tail: number): void {
    if (cost > this.cost) return;
    const city = this.tree.city[tail];
    if (cost === this.cost && city > this.bestCity) return;
    this.cost = cost;
    this.best = tail;
    this.bestCity = city;
  }
}
