import { type KdTree, LEAF_BITS, LEAF_SIZE, NO_CITY } from "../../structures/kd_tree.ts";

/**
 * The slots that are outside the tour, searchable by place. Each search passes over a node whose
 * bound cannot beat the best so far, nor tie with it at a lower city number.
 */
export class OutsideIndex {
  /** The distance or cost of the slot that the last search found. */
  value = Infinity;
  private best = -1;
  private bestCity = NO_CITY;
  /** The lowest outside city below each node; `NO_CITY` if there is none. */
  private readonly lowest: Int32Array;
  /** For each leaf, a bit for each of its slots that is outside. */
  private readonly bits: Uint8Array;

  /** All the slots of `tree` but those in `start`. */
  constructor(private readonly tree: KdTree, start: Int32Array) {
    this.lowest = tree.lowest.slice();
    this.bits = new Uint8Array(tree.firstLeaf).fill(0xff, 0, tree.n >> LEAF_BITS);
    for (let slot = tree.n & -LEAF_SIZE; slot < tree.n; slot++) {
      this.bits[slot >> LEAF_BITS] |= 1 << (slot & (LEAF_SIZE - 1));
    }
    for (let i = 0; i < start.length; i++) this.remove(start[i]);
  }

  remove(slot: number): void {
    const { tree, lowest } = this;
    let bits = this.bits[slot >> LEAF_BITS] &= ~(1 << (slot & (LEAF_SIZE - 1)));
    const city = tree.city[slot];
    let node = tree.leafOf(slot);
    if (lowest[node] !== city) return;
    let low = NO_CITY;
    for (const begin = tree.begin(node); bits !== 0; bits &= bits - 1) {
      low = Math.min(low, tree.city[begin + firstBit(bits)]);
    }
    for (; node >= 1 && lowest[node] === city; node >>= 1) {
      lowest[node] = low;
      low = Math.min(low, lowest[node ^ 1]);
    }
  }

  /** The outside slot nearest to `slot`; −1 if there is none. */
  nearest(slot: number): number {
    const { tree, lowest } = this;
    this.reset();
    let node = tree.leafOf(slot);
    this.searchNear(slot, node);
    for (; node > 1 && tree.clearance(slot, node) <= this.value; node >>= 1) {
      const other = node ^ 1;
      if (lowest[other] !== NO_CITY && this.isOpen(tree.gap(slot, other), other)) {
        this.searchNear(slot, other);
      }
    }
    return this.best;
  }

  /** The outside slot that is cheapest to put between `a` and `b`; −1 if there is none. */
  cheapest(a: number, b: number, length: number): number {
    const tree = this.tree;
    this.reset();
    let node = tree.leafOf(a);
    this.searchBetween(a, b, length, node);
    for (let above = tree.leafOf(b); node > 1; node >>= 1, above >>= 1) {
      if (
        node === above && (tree.clearance(a, node) + tree.clearance(b, node)) - length > this.value
      ) {
        break;
      }
      const other = node ^ 1;
      if (this.isOpen(this.detour(a, b, length, other), other)) {
        this.searchBetween(a, b, length, other);
      }
    }
    return this.best;
  }

  private reset(): void {
    this.value = Infinity;
    this.best = -1;
    this.bestCity = NO_CITY;
  }

  private isOpen(bound: number, node: number): boolean {
    return bound < this.value || (bound === this.value && this.lowest[node] < this.bestCity);
  }

  private offer(value: number, slot: number): void {
    if (value > this.value) return;
    const city = this.tree.city[slot];
    if (value === this.value && city > this.bestCity) return;
    this.value = value;
    this.best = slot;
    this.bestCity = city;
  }

  private searchNear(slot: number, node: number): void {
    const { tree, lowest } = this;
    if (node >= tree.firstLeaf) {
      const begin = tree.begin(node);
      for (let bits = this.bits[begin >> LEAF_BITS]; bits !== 0; bits &= bits - 1) {
        const other = begin + firstBit(bits);
        this.offer(tree.metric.d(slot, other), other);
      }
      return;
    }
    const child = 2 * node;
    const left = lowest[child] === NO_CITY ? Infinity : tree.gap(slot, child);
    const right = lowest[child + 1] === NO_CITY ? Infinity : tree.gap(slot, child + 1);
    if (left <= right && this.isOpen(left, child)) this.searchNear(slot, child);
    if (this.isOpen(right, child + 1)) this.searchNear(slot, child + 1);
    if (left > right && this.isOpen(left, child)) this.searchNear(slot, child);
  }

  /** A lower bound on the cost of each outside slot below `node`. */
  private detour(a: number, b: number, length: number, node: number): number {
    if (this.lowest[node] === NO_CITY) return Infinity;
    return (this.tree.gap(a, node) + this.tree.gap(b, node)) - length;
  }

  private searchBetween(a: number, b: number, length: number, node: number): void {
    const tree = this.tree;
    if (node >= tree.firstLeaf) {
      const begin = tree.begin(node);
      for (let bits = this.bits[begin >> LEAF_BITS]; bits !== 0; bits &= bits - 1) {
        const other = begin + firstBit(bits);
        this.offer((tree.metric.d(a, other) + tree.metric.d(b, other)) - length, other);
      }
      return;
    }
    const child = 2 * node;
    const left = this.detour(a, b, length, child);
    const right = this.detour(a, b, length, child + 1);
    if (left <= right && this.isOpen(left, child)) this.searchBetween(a, b, length, child);
    if (this.isOpen(right, child + 1)) this.searchBetween(a, b, length, child + 1);
    if (left > right && this.isOpen(left, child)) this.searchBetween(a, b, length, child);
  }
}

/** The position of the lowest bit that is set. */
export function firstBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
