import type { Instance } from "../instance/instance.ts";
import type { Result } from "../solve.ts";
import { median } from "./statistics/sample.ts";

/** The seconds that a thread runs an algorithm, untimed, before it first times it on a kind of input. */
const WARM_UP = 0.06;
/** A run of this many seconds warms itself up, and is kept even if it was the first. */
const LONG = 1;
/** A run of less than this many seconds is repeated. */
const SHORT = 0.1;
/** Beyond three, repeats stop once they have taken this many seconds. */
const ENOUGH = 0.01;

/** Times runs fairly. The engine compiles code anew for each thread, so each thread has its own. */
export class Stopwatch {
  private readonly warm = new Set<string>();

  /** With 1 for `repeats`, every run is made exactly once. */
  constructor(private readonly repeats: number) {}

  /** The first result of `run`, with the median seconds of its timed repeats. */
  measure(label: string, instance: Instance, run: () => Result): Result {
    const began = performance.now();
    const first = run();
    if (this.repeats === 1) return first;
    // Another metric, or a much larger size, takes paths through the code that are still cold.
    const size = Math.floor(Math.log10(instance.n));
    const kind = JSON.stringify([label, instance.metric, instance.distance, size]);
    const isWarm = this.warm.has(kind) || first.seconds >= LONG;
    this.warm.add(kind);
    while (!isWarm && performance.now() - began < 1000 * WARM_UP) run();
    const times = [isWarm ? first.seconds : run().seconds];
    let spent = times[0];
    while (
      times[0] < SHORT && times.length < this.repeats && (times.length < 3 || spent < ENOUGH)
    ) {
      times.push(run().seconds);
      spent += times[times.length - 1];
    }
    return { ...first, seconds: median(times) };
  }
}
