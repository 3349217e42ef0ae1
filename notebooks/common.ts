// What the notebooks share: the choice between TSPLIB and the samples, and prose with numbers in it.
import { type Comparison, InputError, TSP } from "../mod.ts";

/** Whether TSPLIB is on disk. Without it, the notebooks run on the sample instances. */
export const hasTsplib: boolean = ["berlin52", "brd14051"].every((name) => {
  try {
    return new TSP(name).optimalSolution !== null;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
});

/** Markdown that a notebook shows as prose. */
export function say(...sentences: string[]): object {
  const text = sentences.join(" ");
  return { [Symbol.for("Jupyter.display")]: () => ({ "text/markdown": text, "text/plain": text }) };
}

/** Says which instances this run of a notebook has. */
export function sayWhichData(): object {
  return hasTsplib ? say("*This run uses the TSPLIB instances.*") : say(
    "**TSPLIB is not on disk, so this run uses the project's own sample instances.**",
    "`deno task tsplib` gets it.",
  );
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A comparison of gaps as a sentence, whichever way it falls, at the 5% level. */
export function verdict(
  { a, b, wins, ties, losses, difference, p, effectSize }: Comparison,
): string {
  const points = difference!.mean;
  const [low, high] = difference!.meanInterval!;
  const conclusion = p >= 0.05
    ? "the data do not show that either is better"
    : `${effectSize < 0 ? a : b} is better`;
  return `Against ${b}, ${a} wins on ${wins} instances, ties on ${ties} and loses on ${losses}. ` +
    `Its gap is ${Math.abs(points).toFixed(2)} points ${
      points < 0 ? "lower" : "higher"
    } on average ` +
    `(95% interval of the difference: ${low.toFixed(2)} to ${high.toFixed(2)}). ` +
    `Wilcoxon's test gives p ${
      p < 0.001 ? "< 0.001" : `= ${p.toFixed(3)}`
    }, with an effect size of ` +
    `${effectSize.toFixed(2)}: **${conclusion}**.`;
}
