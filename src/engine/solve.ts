// Error control: price, estimate, and lengthen the series until the estimate is within the tolerance.
import { OutOfWork } from "../budget.js";
import { backward, following, type Pass, type Resolution } from "./backward.js";
import { type Estimate, Estimator } from "./estimate.js";
import { FirstGuess } from "./first-guess.js";
import { NotConverged } from "./not-converged.js";
import type { Plan } from "./plan.js";
import { refine } from "./refine.js";

export interface Solution extends Pass {
  errorEstimate: number;
}

export interface Accuracy {
  /** The price's error that must be met. */
  tolerance: number;
  /** A smaller one, and the error of break-even short rates: both are tried for, but never refused for. */
  wishedPrice: number;
  wishedBreakEven: number;
}

/** The share of the room left by rounding that a refinement aims for. */
const AIM = 0.6;
/** The share of the remaining budget that one pass may take, for the tolerance and for the wishes alone. */
const PRICE_SHARE = 0.8;
const WISH_SHARE = 0.1;
const WISH_PASSES = 2;

export function solve(plan: Plan, values: number[], accuracy: Accuracy): Solution {
  const { tolerance, wishedPrice, wishedBreakEven } = accuracy;
  let precision = 0.6 * Math.min(wishedPrice, 1e-2) ** 0.25;
  let resolution: Resolution = new FirstGuess(plan, wishedPrice, precision);
  let best: Solution | undefined;
  let previous: Solution | undefined;
  let extraPasses = 0;
  try {
    for (;;) {
      const estimator = new Estimator(plan);
      const { price, steps } = backward(plan, values, resolution, estimator.observe);
      const estimate = estimator.estimate(steps);
      const floor = estimate.rounding + (16 * Number.EPSILON + plan.model.curveError) * Math.abs(price);
      const tails = tailsOf(estimate) + estimate.search;
      const solution = { price, steps, errorEstimate: floor + tails };
      if (!Number.isFinite(price + solution.errorEstimate))
        throw new NotConverged("rounding", best?.errorEstimate ?? Infinity);
      // A move that the two estimates cannot explain shows that they are too low, by about that much.
      if (previous)
        solution.errorEstimate *= Math.max(
          1,
          Math.abs(price - previous.price) / (previous.errorEstimate + solution.errorEstimate),
        );
      if (!best || solution.errorEstimate < Math.max(best.errorEstimate, tolerance)) best = solution;
      if (process.env.DBG)
        console.log(
          price,
          solution.errorEstimate,
          floor,
          estimate.search,
          plan.budget.remaining,
          steps
            .map(
              (s, i) =>
                `${s.terms}:${estimate.valueTails[i].toExponential(0)}/${estimate.otherTails[i].toExponential(0)}`,
            )
            .slice(0, Number(process.env.DBG))
            .join(" "),
        );
      (globalThis as { passes?: number }).passes = ((globalThis as { passes?: number }).passes ?? 0) + 1;

      const priced = solution.errorEstimate <= tolerance;
      const asWished =
        solution.errorEstimate <= wishedPrice && estimate.breakEvens.every((error) => error <= wishedBreakEven);
      if (priced && (asWished || ++extraPasses > WISH_PASSES)) return solution;
      if (!priced && floor > 0.9 * tolerance && tails < floor) throw new NotConverged("rounding", best.errorEstimate);

      const inflation = solution.errorEstimate / (floor + tails);
      const terms = refine(plan, steps, estimate, {
        price: (AIM * Math.max((priced ? wishedPrice : tolerance) - floor, 0.1 * floor)) / inflation,
        breakEven: AIM * wishedBreakEven,
        operations: (priced ? WISH_SHARE : PRICE_SHARE) * plan.budget.remaining,
      });
      const searchIsCoarse = estimate.search > 0.1 * tolerance && precision > 1e-6;
      if (!searchIsCoarse && terms.every((length, i) => length === steps[i].terms)) {
        if (priced) return solution;
        throw new NotConverged(floor > tails ? "rounding" : "truncation", best.errorEstimate);
      }
      if (searchIsCoarse) precision /= 10;
      resolution = following(steps, precision, terms);
      previous = solution;
    }
  } catch (error) {
    if (best && best.errorEstimate <= tolerance) return best;
    throw error instanceof OutOfWork && best ? new NotConverged("truncation", best.errorEstimate) : error;
  }
}

function tailsOf({ valueTails, otherTails }: Estimate): number {
  let sum = 0;
  for (let i = 0; i < valueTails.length; i++) sum += valueTails[i] + otherTails[i];
  return sum;
}
