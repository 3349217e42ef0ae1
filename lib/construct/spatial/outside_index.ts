import {
  encloses,
  type KdTree,
  LEAF_BITS,
  LEAF_SIZE,
  NO_CITY,
  squaredGap,
  STACK_SIZE,
} from "../../structures/kd_tree.ts";

/** A search that has entered this many nodes is among duplicates or long edges, and looks closer. */
export const LONG_SEARCH = 32;

/**
 * The slots that are outside the tour, searchable by place. Each search passes over a node whose
 * bound cannot beat the best so far, nor tie with it at a lower city number.
 */
export class OutsideIndex {
  /** The distance or cost of the slot that the last search found. */
  value = Infinity;
  private readonly stack = new Int32Array(STACK_SIZE);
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

  /** The outside slot nearest to `slot`; −1 if there is none. Its `value` is twice the distance. */
  nearest(slot: number): number {
    return this.cheapest(slot, slot);
  }

  /**
   * The outside slot that is cheapest to put between `a` and `b`; −1 if there is none. Any that is
   * as cheap as the best so far lies in a ball around their midpoint. The search climbs from the leaf
   * of `a` until the ball is inside the node, and looks into each sibling that the ball touches.
   */
  cheapest(a: number, b: number): number {
    const { tree, lowest, stack, bits } = this;
    const { box, depth, metric, firstLeaf, city } = tree;
    const { xy, z: zs } = metric;
    const solid = zs.length > 0;
    const length = a === b ? 0 : metric.d(a, b);
    const x = 0.5 * (xy[2 * a] + xy[2 * b]);
    const y = 0.5 * (xy[2 * a + 1] + xy[2 * b + 1]);
    const z = solid ? 0.5 * (zs[a] + zs[b]) : 0;
    // The midpoint is rounded, unlike a city's place.
    const blur = 1e-15 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    let least = Infinity;
    let radius = Infinity;
    let best = -1;
    let bestCity = NO_CITY;
    let climbed = tree.leafOf(a);
    let pending = 0;
    for (let node = climbed, visits = 0;;) {
      if (lowest[node] !== NO_CITY) {
        let gap = squaredGap(box, 4 * node, x) + squaredGap(box, 4 * node + 2, y);
        if (solid) gap += squaredGap(depth, 2 * node, z);
        if (
          gap <= radius * radius &&
          (++visits < LONG_SEARCH || this.mayBeat(a, b, length, node, least, bestCity))
        ) {
          if (node < firstLeaf) {
            node = tree.nearerChild(node, x, y, z);
            stack[pending++] = node ^ 1;
            continue;
          }
          const begin = (node - firstLeaf) << LEAF_BITS;
          for (let rest = bits[node - firstLeaf]; rest !== 0; rest &= rest - 1) {
            const slot = begin + firstBit(rest);
            const toA = metric.d(a, slot);
            const cost = (toA + (a === b ? toA : metric.d(b, slot))) - length;
            if (cost > least || (cost === least && city[slot] > bestCity)) continue;
            least = cost;
            best = slot;
            bestCity = city[slot];
          }
          radius = (0.5 * (least + length) + metric.slack) * metric.stretch + blur;
        }
      }
      if (pending > 0) node = stack[--pending];
      else if (
        climbed === 1 ||
        (encloses(box, 4 * climbed, x, radius) && encloses(box, 4 * climbed + 2, y, radius) &&
          (!solid || encloses(depth, 2 * climbed, z, radius)))
      ) break;
      else {
        node = climbed ^ 1;
        climbed >>= 1;
      }
    }
    this.value = least;
    return best;
  }

  /** A closer test than the ball's, which also knows the tie rule. */
  private mayBeat(
    a: number,
    b: number,
    length: number,
    node: number,
    cost: number,
    city: number,
  ): boolean {
    const bound = (this.tree.gap(a, node) + this.tree.gap(b, node)) - length;
    return bound < cost || (bound === cost && this.lowest[node] < city);
  }
}

/** The position of the lowest bit that is set. */
export function firstBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
