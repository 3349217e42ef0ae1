import { InputError } from "../instance/errors.ts";
import type { Metric } from "../instance/metric.ts";
import type { Run } from "../instance/run.ts";
import { ascend, type Summit } from "./ascent.ts";
import type { Incumbent, Proof } from "./incumbent.ts";
import { firstIncumbent, polish, share } from "./tours.ts";

/** The most cities for which a search tree is begun: past it, lists of all edges grow too long. */
export const MAX_BRANCHING_CITIES = 5000;

/** Lin-Kernighan's kicks for each city. */
const KICKS = 10;

/**
 * What both branching methods do first: find a Lin-Kernighan tour and the Held-Karp bound. If these
 * leave a gap and there is time, `branch` is called to close it.
 */
export function proveByBranching(
  name: string,
  branch: (incumbent: Incumbent, summit: Summit) => void,
): (metric: Metric, tour: Int32Array | null, run: Run) => Proof {
  return (metric, tour, run) => {
    const { n } = metric;
    const inReach = n <= MAX_BRANCHING_CITIES;
    if (!inReach && run.deadline === Infinity) {
      throw new InputError(
        `${name} searches instances of up to ${MAX_BRANCHING_CITIES} cities, and this one has ` +
          `${n}. Give it a time limit, and it returns a good tour and a lower bound.`,
      );
    }
    const incumbent = firstIncumbent(metric, tour, run);
    if (incumbent.proven) return incumbent.proof();
    polish(incumbent, incumbent.tour, KICKS * n, share(run, inReach ? 0.3 : 0.5));
    const summit = ascend(incumbent, share(run, inReach ? 0.5 : 1));
    if (inReach && !incumbent.proven && !incumbent.outOfTime) branch(incumbent, summit);
    return incumbent.proof();
  };
}
