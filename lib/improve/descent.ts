import type { Metric } from "../instance/metric.ts";
import type { Run } from "../instance/run.ts";
import { TwoLevelTour } from "./two_level_tour.ts";

/** Looks for a move that starts at `city` and shortens the tour. Makes it, and says whether. */
export interface Mover {
  improveAt(city: number): boolean;
}

/** The share of a move's removed length that rounding could pass off as gain. */
const NOISE = 2 ** -46;

/** Cities searched between two looks at the clock, and milliseconds between two reports. */
const CLOCK_STRIDE = 16;
const REPORT_INTERVAL = 1;

/**
 * A tour on its way down to a local optimum, with the queue of cities around which it has changed
 * (Bentley's don't-look bits). Every change is made through it.
 */
export class Descent {
  readonly tour: TwoLevelTour;
  /** While not null, the four cities of each exchange are added to it. */
  journal: number[] | null = null;
  private readonly noise: number;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;
  private reported = -Infinity;

  constructor(metric: Metric, order: Int32Array, private readonly run: Run) {
    this.tour = new TwoLevelTour(metric, order);
    this.noise = metric.integral ? 0 : NOISE;
    this.queue = new Int32Array(order.length);
    this.queued = new Uint8Array(order.length);
  }

  /** Whether a move that takes out edges as long as `removed` in all is sure to gain. */
  isReal(gain: number, removed: number): boolean {
    return gain > this.noise * Math.abs(removed);
  }

  /** Replaces a→b and c→d with a–c and b–d, and queues the four. */
  exchange(a: number, b: number, c: number, d: number): void {
    this.tour.exchange(a, b, c, d);
    this.journal?.push(a, b, c, d);
    this.wake(a);
    this.wake(b);
    this.wake(c);
    this.wake(d);
  }

  /** Turns a→b…c→d…e→f into a→d…e→b…c→f: the two stretches trade places. */
  swapStretches(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.exchange(a, b, e, f);
    this.exchange(a, e, d, c);
    this.exchange(e, c, b, f);
  }

  /** Turns a→b…c→d…e→f into a→c…b→e…d→f: the two stretches turn where they lie. */
  turnStretches(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.exchange(a, b, c, d);
    this.exchange(b, d, e, f);
  }

  wake(city: number): void {
    if (this.queued[city] === 1) return;
    this.queued[city] = 1;
    const end = this.head + this.waiting++;
    this.queue[end < this.tour.n ? end : end - this.tour.n] = city;
  }

  /** Searches from queued cities until there are none, or time is up. Says whether any gained. */
  settle(mover: Mover): boolean {
    let gained = false;
    for (let count = 1; this.waiting > 0; count++) {
      if (count % CLOCK_STRIDE === 0 && !this.tick()) break;
      const city = this.queue[this.head];
      this.head = this.head + 1 === this.tour.n ? 0 : this.head + 1;
      this.waiting--;
      this.queued[city] = 0;
      if (mover.improveAt(city)) gained = true;
    }
    return gained;
  }

  /** Queues every city, and settles. */
  sweep(mover: Mover): boolean {
    for (let city = 0; city < this.tour.n; city++) this.wake(city);
    return this.settle(mover);
  }

  /**
   * Sweeps until a whole sweep finds nothing. The queue alone would stop short: a change in one
   * place can make a move possible between two others, by turning one of them round.
   */
  exhaust(mover: Mover): void {
    while (this.tick() && this.sweep(mover));
  }

  /** Reports now and then, unless the changes are on trial. Says whether there is time left. */
  private tick(): boolean {
    const now = performance.now();
    if (this.journal === null && now - this.reported >= REPORT_INTERVAL) {
      this.reported = now;
      this.run.report(this.tour.cost);
    }
    return now < this.run.deadline;
  }
}
