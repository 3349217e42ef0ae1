import type { Run } from "../instance/run.ts";
import { type Candidates, chooseCandidates } from "./candidates.ts";
import { Chain } from "./chain.ts";
import { Descent } from "./descent.ts";
import type { Site } from "./site.ts";
import { sparseGraph } from "./sparse_graph.ts";
import { P, S } from "./tune.ts";

export function linKernighan(
  site: Site,
  options: { neighbors?: number; kicks?: number; restarts?: number },
  run: Run,
): Int32Array {
  const began = performance.now();
  const graph = sparseGraph(site, run.deadline);
  if (graph === null) return site.order;
  const candidates = chooseCandidates(
    graph,
    options.neighbors ?? P.cand,
    began + (run.deadline - began) / 4,
  );
  S.setup += performance.now() - began;
  const descent = new Descent(site.metric, site.order, run);
  const chain = new Chain(descent, candidates);
  descent.exhaust(chain);
  S.first += performance.now() - began;
  S.firstCost = descent.tour.cost;
  const kicks = options.kicks ?? (run.deadline < Infinity ? Infinity : 0);
  const { tour } = descent;
  const journal: number[] = descent.journal = [];
  const settled = tour.link.slice();
  if (P.fresh) chain.settled = settled;
  for (let k = 0; k < kicks && performance.now() < run.deadline; k++) {
    const before = tour.cost;
    journal.length = 0;
    if (!kick(descent, candidates, run)) continue;
    S.kicks++;
    descent.settle(chain);
    S.flips += journal.length / 4;
    if (tour.cost === before) S.same++;
    if (tour.cost <= before) {
      for (const c of journal) {
        settled[2 * c] = tour.link[2 * c], settled[2 * c + 1] = tour.link[2 * c + 1];
      }
      if (tour.cost < before) run.report(tour.cost);
      continue;
    }
    for (let i = journal.length - 4; i >= 0; i -= 4) {
      tour.exchange(journal[i], journal[i + 2], journal[i + 1], journal[i + 3]);
    }
    tour.cost = before;
  }
  return tour.toArray();
}

function kick(descent: Descent, { width, to, length }: Candidates, { random }: Run): boolean {
  const { tour } = descent;
  const cities = [random.below(tour.n)];
  for (let tries = 0, city = cities[0]; cities.length < 4; tries++) {
    if (tries > 20) return false;
    for (let i = 0; i < P.walk; i++) {
      const edge = city * width + random.below(width);
      if (length[edge] < Infinity) city = to[edge];
    }
    if (!cities.includes(city)) cities.push(city);
  }
  const [a, b, c, d] = cities.sort((p, q) => tour.place(p) - tour.place(q));
  const [a2, b2, c2, d2] = cities.map((city) => tour.next(city));
  descent.exchange(a, a2, d, d2);
  descent.exchange(a, d, c2, c);
  descent.exchange(d, c, b2, b);
  descent.exchange(c, b, a2, d2);
  return true;
}
