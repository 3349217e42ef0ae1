import type { Candidates } from "./candidates.ts";
import type { Descent, Mover } from "./descent.ts";
import type { TwoLevelTour } from "./two_level_tour.ts";
import { P, S } from "./tune.ts";

const MAX_BREADTH = 16;
/** Numbers that describe a step: ports, places. */
const STEP = 4;

export class Chain implements Mover {
  private readonly tour: TwoLevelTour;
  private readonly breadth: Int32Array;
  private readonly cut: Uint8Array;
  private readonly turns: Int32Array;
  private turnCount = 0;
  private readonly steps: Int32Array;
  private readonly gains: Float64Array;
  private readonly scores: Float64Array;
  private readonly taken: Int32Array;
  private readonly open: Float64Array;
  private t1 = 0;
  private origin = 0;
  private mirror = 0;
  private bestGain = 0.5;
  private bestDepth = 0;
  private readonly maxDepth = P.depth;
  private readonly alt = P.alt;
  private readonly deeper = P.deeper;
  settled: Int32Array | null = null;

  constructor(private readonly descent: Descent, private readonly candidates: Candidates) {
    this.tour = descent.tour;
    const depth = P.depth + 1;
    this.breadth = new Int32Array(depth + 5).fill(1);
    this.breadth.set([P.b0, P.b1, P.b2, P.b3, P.b4]);
    this.cut = new Uint8Array(2 * this.tour.n);
    this.turns = new Int32Array(6 * depth);
    this.steps = new Int32Array(depth * MAX_BREADTH * STEP);
    this.gains = new Float64Array(depth * MAX_BREADTH);
    this.scores = new Float64Array(depth * MAX_BREADTH);
    this.taken = new Int32Array(depth);
    this.open = new Float64Array(depth + 1);
  }

  improveAt(t1: number): boolean {
    const { tour, cut, settled } = this;
    for (let port = 2 * t1; port < 2 * t1 + 2; port++) {
      const t2 = tour.link[port];
      if (settled && (settled[2 * t1] === t2 || settled[2 * t1 + 1] === t2)) continue;
      S.searches++;
      const back = tour.portTo(t2, t1);
      const place = tour.place(t2) ^ (back & 1);
      this.t1 = t1;
      this.mirror = 0 - (place & 1) | 0;
      this.origin = place ^ this.mirror;
      this.bestGain = 0;
      this.bestDepth = 0;
      this.open[0] = tour.length[port];
      cut[port] = cut[back] = 1;
      this.extend(0, t2);
      cut[port] = cut[back] = 0;
      if (this.bestDepth > 0) {
        this.commit(t2);
        return true;
      }
    }
    return false;
  }

  private place(city: number): number {
    const { tour, turns } = this;
    let place = ((tour.place(city) ^ this.mirror) - this.origin) | 0;
    place = (place + ((place >> 31) & (tour.n << 1))) | 0;
    for (let i = 0, end = this.turnCount; i < end; i += 2) {
      const low = turns[i], high = turns[i + 1];
      place = (place +
        ((((low - 1 - place) & (place - high)) >> 31) & (low + high - 1 - place - place))) | 0;
    }
    return place;
  }

  private turn(low: number, high: number): void {
    this.turns[this.turnCount++] = low;
    this.turns[this.turnCount++] = high;
  }

  private extend(depth: number, end: number): void {
    S.nodes++;
    const count = this.gather(depth, end);
    const { tour, cut, steps } = this;
    const { link } = tour;
    const turnCount = this.turnCount;
    for (let k = depth * MAX_BREADTH, last = k + count; k < last; k++) {
      const port3 = steps[STEP * k], place3 = steps[STEP * k + 1];
      const port5 = steps[STEP * k + 2], place5 = steps[STEP * k + 3];
      const port4 = tour.portTo(link[port3], port3 >> 1);
      const portLast = port5 < 0 ? port3 : port5;
      const newEnd = link[portLast];
      const portEnd = tour.portTo(newEnd, portLast >> 1);
      this.taken[depth] = k;
      const open = this.open[depth + 1] = this.gains[k];
      const gain = open - tour.metric.d(newEnd, this.t1);
      if (gain > this.bestGain && this.descent.isReal(gain, 1e3 * (open + this.open[0]))) {
        this.bestGain = gain;
        this.bestDepth = depth + 1;
        if (!this.deeper) return;
      }
      if (depth + 1 < this.maxDepth) {
        if (port5 < 0) this.turn(0, place3);
        else if (place5 & 1) {
          this.turn(0, place3 + 1);
          this.turn(0, place3 - place5);
          this.turn(place3 - place5, place3 + 1);
        } else {
          this.turn(0, place5);
          this.turn(place5, place3 + 1);
        }
        cut[port3] =
          cut[port4] =
          cut[portLast] =
          cut[portEnd] =
            1;
        this.extend(depth + 1, newEnd);
        cut[port3] =
          cut[port4] =
          cut[portLast] =
          cut[portEnd] =
            0;
        this.turnCount = turnCount;
      }
      if (this.bestDepth > 0) return;
    }
  }

  private gather(depth: number, end: number): number {
    const { tour, cut, t1 } = this;
    const { link, length } = tour;
    const { width, to, length: toLength, penalty } = this.candidates;
    const open = this.open[depth];
    const floor = this.bestGain - penalty[t1];
    let count = 0;
    for (let i = end * width, iEnd = i + width; i < iEnd; i++) {
      const t3 = to[i];
      const left = open - toLength[i];
      if (left - penalty[t3] <= floor) break;
      if (t3 === link[2 * end] || t3 === link[2 * end + 1] || t3 === t1) continue;
      const place = this.place(t3);
      if (place < 4) continue;
      const back = 2 * t3 + (place & 1);
      if (cut[back] === 0) {
        count = this.offer(depth, count, left + length[back], back, place & ~1, -1, 0);
      }
      const onward = back ^ 1;
      if (depth >= this.alt || cut[onward] === 1) continue;
      const t4 = link[onward];
      const open4 = left + length[onward];
      for (let j = t4 * width, jEnd = j + width; j < jEnd; j++) {
        const t5 = to[j];
        const left5 = open4 - toLength[j];
        if (left5 - penalty[t5] <= floor) break;
        if (t5 === link[2 * t4] || t5 === link[2 * t4 + 1]) continue;
        const place5 = this.place(t5);
        if (place5 > (place | 1)) continue;
        for (let side = 0; side < 2; side++) {
          const port5 = 2 * t5 + side;
          if (cut[port5] === 1 || (place5 ^ side) === 0) continue;
          count = this.offer(
            depth,
            count,
            left5 + length[port5],
            onward,
            place | 1,
            port5,
            place5 ^ side,
          );
        }
      }
    }
    return count;
  }

  private offer(
    depth: number,
    count: number,
    open: number,
    port3: number,
    place3: number,
    port5: number,
    place5: number,
  ): number {
    const { steps, gains, scores } = this;
    const newEnd = this.tour.link[port5 < 0 ? port3 : port5];
    let score = open + this.candidates.penalty[newEnd];
    if (P.look === 2 && open - this.tour.metric.d(newEnd, this.t1) > this.bestGain) score += 1e9;
    const first = depth * MAX_BREADTH;
    if (count < this.breadth[depth]) count++;
    else if (score <= scores[first + count - 1]) return count;
    let k = first + count - 1;
    for (; k > first && scores[k - 1] < score; k--) {
      scores[k] = scores[k - 1];
      gains[k] = gains[k - 1];
      for (let i = STEP * k; i < STEP * k + STEP; i++) steps[i] = steps[i - STEP];
    }
    scores[k] = score;
    gains[k] = open;
    steps[STEP * k] = port3;
    steps[STEP * k + 1] = place3;
    steps[STEP * k + 2] = port5;
    steps[STEP * k + 3] = place5;
    return count;
  }

  private commit(t2: number): void {
    const { descent, steps, taken, t1 } = this;
    const { link } = this.tour;
    const cities: number[] = [];
    for (let depth = 0; depth < this.bestDepth; depth++) {
      const k = STEP * taken[depth];
      const port3 = steps[k], port5 = steps[k + 2];
      cities.push(
        port3 >> 1,
        link[port3],
        port5 >> 1,
        port5 < 0 ? -1 : link[port5],
        steps[k + 3] & 1,
      );
    }
    for (let i = 0, end = t2; i < cities.length; i += 5) {
      const t3 = cities[i], t4 = cities[i + 1], t5 = cities[i + 2], t6 = cities[i + 3];
      if (t5 < 0) descent.exchange(t1, end, t4, t3);
      else if (cities[i + 4]) descent.swapStretches(t1, end, t5, t6, t3, t4);
      else descent.turnStretches(t1, end, t6, t5, t3, t4);
      end = t5 < 0 ? t4 : t6;
    }
  }
}
