import { type KdTree, NO_CITY } from "../../structures/kd_tree.ts";
import type { PartialTour } from "../partial_tour.ts";
import { EdgeIndex } from "./edge_index.ts";

export function insertFarthest(tree: KdTree, tour: PartialTour, until: number): void {
  const edges = new EdgeIndex(tree, tour);
  const distances = new TourDistances(tree);
  for (const slot of tour.cities()) distances.add(slot);
  while (tour.size < until) {
    const slot = distances.farthest();
    edges.insert(slot, edges.cheapestEdge(slot, distances.nearest[slot]));
    distances.add(slot);
  }
}

/**
 * Each outside city's distance to the tour, with the k-d tree as their tournament.
 *
 * Invariant: `greatest[node]` is the greatest distance below the node, and `winner[node]` the lowest
 * city that has it. A new tour city changes nothing in a node that is at least that far from it.
 */
class TourDistances {
  /** The nearest tour slot of each outside slot. */
  readonly nearest: Int32Array;
  /** −1 for a slot in the tour. */
  private readonly distance: Float64Array;
  private readonly greatest: Float64Array;
  private readonly winner: Int32Array;

  constructor(private readonly tree: KdTree) {
    this.nearest = new Int32Array(tree.n);
    this.distance = new Float64Array(tree.n).fill(Infinity);
    this.winner = tree.lowest.slice();
    this.greatest = new Float64Array(this.winner.length);
    for (let node = 1; node < this.winner.length; node++) {
      this.greatest[node] = this.winner[node] === NO_CITY ? -1 : Infinity;
    }
  }

  farthest(): number {
    return this.tree.slot[this.winner[1]];
  }

  /** Takes note that `slot` has joined the tour. */
  add(slot: number): void {
    const { tree, greatest } = this;
    this.distance[slot] = -1;
    let node = tree.leafOf(slot);
    this.lower(slot, node);
    for (let isNear = true; node > 1; node >>= 1) {
      // The root is not yet updated, so it still bounds every distance.
      isNear &&= tree.clearance(slot, node) < greatest[1];
      if (isNear && this.reaches(slot, node ^ 1)) this.lower(slot, node ^ 1);
      this.replay(node >> 1);
    }
  }

  private reaches(slot: number, node: number): boolean {
    return this.greatest[node] > 0 && this.tree.gap(slot, node) < this.greatest[node];
  }

  private lower(slot: number, node: number): void {
    const { tree, distance } = this;
    if (node < tree.firstLeaf) {
      if (this.reaches(slot, 2 * node)) this.lower(slot, 2 * node);
      if (this.reaches(slot, 2 * node + 1)) this.lower(slot, 2 * node + 1);
      return this.replay(node);
    }
    let greatest = -1;
    let winner = NO_CITY;
    for (let other = tree.begin(node), end = tree.end(node); other < end; other++) {
      let length = tree.metric.d(slot, other);
      if (length < distance[other]) {
        distance[other] = length;
        this.nearest[other] = slot;
      } else length = distance[other];
      if (length > greatest || (length === greatest && tree.city[other] < winner)) {
        greatest = length;
        winner = tree.city[other];
      }
    }
    this.greatest[node] = greatest;
    this.winner[node] = winner;
  }

  private replay(node: number): void {
    const { greatest, winner } = this;
    const left = greatest[2 * node];
    const right = greatest[2 * node + 1];
    const child = 2 * node +
      (left === right ? +(winner[2 * node + 1] < winner[2 * node]) : +(right > left));
    greatest[node] = greatest[child];
    winner[node] = winner[child];
  }
}
