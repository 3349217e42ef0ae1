// Invariant: every outside city is attached to a live edge, and its cost there is an upper bound of
// its cheapest cost. So if the city with the greatest bound has no cheaper edge, it is the furthest.
import { IndexedHeap } from "../../structures/heap.ts";
import type { KdTree } from "../../structures/kd_tree.ts";
import type { PartialTour } from "../partial_tour.ts";
import { EdgeIndex } from "./edge_index.ts";

export function insertFurthest(tree: KdTree, tour: PartialTour, until: number): void {
  const edges = new EdgeIndex(tree, tour);
  const attached = new Attachments(tree, tour);
  while (tour.size < until) {
    const slot = attached.dearest();
    const home = attached.home();
    const best = edges.cheapestEdge(slot, home);
    if (edges.cost < attached.bound()) attached.move(slot, home, best);
    else {
      edges.insert(slot, best);
      attached.split(slot, home, best);
    }
  }
}

/** How often an edge's list is scanned for one city's sake before its cities are queued singly. */
const PATIENCE = 12;

/**
 * The outside cities, in a linked list for each edge, with the edges queued by their dearest city.
 *
 * On a line or among duplicates, one long list would be scanned again for each city that leaves it.
 * Its cities are then queued singly, under their own slots, until their edge is split.
 */
class Attachments {
  private readonly queue: IndexedHeap;
  /** For an edge, the first city of its list; for a city, the one after it. −1 ends a list. */
  private readonly link: Int32Array;
  /** For an edge, its dearest city; for a city that is queued singly, its edge. */
  private readonly partner: Int32Array;
  /** For a city, its distances to the tail and the head of its edge, in turn. */
  private readonly ends: Float64Array;
  private readonly scans: Uint8Array;
  /** For an edge, the cities that were queued singly on it. Some may have left since. */
  private readonly singles = new Map<number, number[]>();
  private readonly first: List;
  private readonly second: List;

  constructor(private readonly tree: KdTree, private readonly tour: PartialTour) {
    const { n, city, metric } = tree;
    this.queue = new IndexedHeap(n);
    this.link = new Int32Array(n).fill(-1);
    this.partner = new Int32Array(n).fill(-1);
    this.ends = new Float64Array(2 * n);
    this.scans = new Uint8Array(n);
    this.first = new List(this.link, city);
    this.second = new List(this.link, city);
    const tail = tour.cities().reduce((a, b) => city[a] > city[b] ? a : b);
    this.first.open(tail);
    for (let slot = 0; slot < n; slot++) {
      if (tour.has(slot)) continue;
      this.ends[2 * slot] = metric.d(slot, tail);
      this.ends[2 * slot + 1] = metric.d(slot, tour.next[tail]);
      this.first.add(slot, this.cost(slot, tail));
    }
    this.close(this.first, tail);
  }

  /** The city with the greatest bound. */
  dearest(): number {
    const top = this.queue.top();
    return this.tour.has(top) ? this.partner[top] : top;
  }

  /** The edge that the dearest city is attached to. */
  home(): number {
    const top = this.queue.top();
    return this.tour.has(top) ? top : this.partner[top];
  }

  /** The cost of the dearest city on its edge. */
  bound(): number {
    return -this.queue.topKey();
  }

  /** Moves `slot` from the edge `from` to the cheaper edge `to`, with the others that gain by it. */
  move(slot: number, from: number, to: number): void {
    const { link, ends, first: staying, second: leaving, tour: { metric, next, length } } = this;
    const isSingle = this.queue.has(slot);
    const head = next[to];
    const others = link[to];
    leaving.open(to);
    if (others >= 0) leaving.compete(this.partner[to], this.cost(this.partner[to], to));
    if (isSingle) {
      this.queue.remove(slot);
      ends[2 * slot] = metric.d(slot, to);
      ends[2 * slot + 1] = metric.d(slot, head);
      leaving.add(slot, this.cost(slot, to));
    } else {
      let other = link[from];
      staying.open(from);
      for (; other >= 0; other = link[other]) {
        const toTail = metric.d(other, to);
        const toHead = metric.d(other, head);
        const there = (toTail + toHead) - length[to];
        const here = this.cost(other, from);
        if (there < here) {
          ends[2 * other] = toTail;
          ends[2 * other + 1] = toHead;
          leaving.add(other, there);
        } else staying.add(other, here);
      }
      this.closeAfterScan(staying, from);
    }
    this.close(leaving, to, others);
  }

  /** Takes note that `slot`, which was attached to `home`, has gone into the edge of `tail`. */
  split(slot: number, home: number, tail: number): void {
    const { link, ends, first: before, second: after, tour: { metric, length } } = this;
    if (this.queue.has(slot)) this.queue.remove(slot);
    else if (home !== tail) this.detach(slot, home);
    if (this.singles.size > 0) this.gather(tail);
    const inLength = length[tail];
    const outLength = length[slot];
    // On a tie the lower tail is the one that gets split, so the higher is the quieter home.
    const isTailQuieter = this.tree.city[tail] > this.tree.city[slot];
    let other = link[tail];
    if (other === slot) other = link[slot];
    const afterSlot = link[slot];
    before.open(tail);
    after.open(slot);
    while (other >= 0) {
      const following = link[other];
      const distance = metric.d(other, slot);
      const costBefore = (ends[2 * other] + distance) - inLength;
      const costAfter = (distance + ends[2 * other + 1]) - outLength;
      if (costBefore < costAfter || (costBefore === costAfter && isTailQuieter)) {
        ends[2 * other + 1] = distance;
        before.add(other, costBefore);
      } else {
        ends[2 * other] = distance;
        after.add(other, costAfter);
      }
      other = following === slot ? afterSlot : following;
    }
    this.scans[tail] = 0;
    this.close(after, slot);
    this.close(before, tail);
  }

  private cost(slot: number, tail: number): number {
    return (this.ends[2 * slot] + this.ends[2 * slot + 1]) - this.tour.length[tail];
  }

  private detach(slot: number, tail: number): void {
    this.first.open(tail);
    for (let other = this.link[tail]; other >= 0; other = this.link[other]) {
      if (other !== slot) this.first.add(other, this.cost(other, tail));
    }
    this.closeAfterScan(this.first, tail);
  }

  /** Ends `list` with the cities from `rest` on, and queues its edge. */
  private close(list: List, tail: number, rest = -1): void {
    this.link[list.last] = rest;
    this.partner[tail] = list.dearest;
    if (list.dearest < 0) this.queue.remove(tail);
    else this.queue.set(tail, -list.cost, this.tree.city[list.dearest]);
  }

  private closeAfterScan(list: List, tail: number): void {
    this.close(list, tail);
    if (++this.scans[tail] < PATIENCE) return;
    const singles = this.singles.get(tail) ?? [];
    this.singles.set(tail, singles);
    for (let slot = this.link[tail]; slot >= 0; slot = this.link[slot]) {
      singles.push(slot);
      this.partner[slot] = tail;
      this.queue.set(slot, -this.cost(slot, tail), this.tree.city[slot]);
    }
    this.scans[tail] = 0;
    this.link[tail] = -1;
    this.queue.remove(tail);
  }

  /** Puts the cities that are queued singly on an edge back in its list. */
  private gather(tail: number): void {
    const singles = this.singles.get(tail);
    if (singles === undefined) return;
    this.singles.delete(tail);
    for (const slot of singles) {
      if (this.tour.has(slot) || !this.queue.has(slot) || this.partner[slot] !== tail) continue;
      this.queue.remove(slot);
      this.link[slot] = this.link[tail];
      this.link[tail] = slot;
    }
  }
}

/** One edge's list while it is being written, and its dearest city so far. */
class List {
  last = 0;
  dearest = -1;
  cost = -Infinity;

  constructor(private readonly link: Int32Array, private readonly city: Int32Array) {}

  open(tail: number): void {
    this.last = tail;
    this.dearest = -1;
    this.cost = -Infinity;
  }

  add(slot: number, cost: number): void {
    this.link[this.last] = slot;
    this.last = slot;
    this.compete(slot, cost);
  }

  compete(slot: number, cost: number): void {
    if (cost < this.cost || (cost === this.cost && this.city[slot] > this.city[this.dearest])) {
      return;
    }
    this.cost = cost;
    this.dearest = slot;
  }
}
