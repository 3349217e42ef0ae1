// One cold run of a construction on a million cities, with the peak memory of the whole process.
import { TSP } from "../../mod.ts";
import { peakMegabytes } from "./measure.ts";

const { seconds } = TSP.random(1_000_000).solve(Deno.args[0]);
console.log(JSON.stringify({ seconds, megabytes: peakMegabytes() }));
