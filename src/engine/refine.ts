import { MAX_TERMS } from "../math/hilbert.js";
import { cutOperations } from "../spectral/cut.js";
import { stageOperations, type Step } from "./backward.js";
import type { Estimate } from "./estimate.js";
import type { Plan } from "./plan.js";
import { longer, tailSize } from "./tail.js";

/** The model of the tail is not trusted beyond this many times the terms that it was measured at. */
const MOST_GROWTH = 8;

export interface Goal {
  /** For the sum of the tails. */
  price: number;
  /** For each break-even short rate. */
  breakEven: number;
  /** The most that the next pass and its estimate may cost. */
  operations: number;
}

/** The work of a stage in a pass and its estimate. */
export function stageCost(plan: Plan, stage: number, { breaks }: Step, terms: number): number {
  const { rights, holdPaysFrom } = plan.stages[stage];
  let searching = 0;
  for (const { time } of rights) searching += time > holdPaysFrom ? 450 : 50;
  return 2 * stageOperations(terms) + searching * terms + 2 * Math.max(breaks.length, 1) * cutOperations(terms, terms);
}

/** Longer series for the next pass. Terms go first to the dates on which they remove the most error for their cost. */
export function refine(plan: Plan, steps: Step[], estimate: Estimate, goal: Goal): number[] {
  const terms = steps.map((step) => step.terms);
  const measured = steps.map((step, i) => tailSize(plan.stages[i].decay, step.terms));
  const shrinkage = (i: number, length: number) => tailSize(plan.stages[i].decay, length) / measured[i] || 0;
  const errorAt = (i: number, length: number) =>
    estimate.valueTails[i] * shrinkage(i, length) * (i === plan.lastCertain ? Math.sqrt(length / steps[i].terms) : 1) +
    estimate.otherTails[i] * (steps[i].terms / length) ** 2;
  const canGrow = (i: number) => longer(terms[i]) <= Math.min(MOST_GROWTH * steps[i].terms, MAX_TERMS);

  let spare = goal.operations - steps.reduce((sum, step, i) => sum + stageCost(plan, i, step, step.terms), 0);
  const grow = (i: number) => {
    const cost = stageCost(plan, i, steps[i], longer(terms[i])) - stageCost(plan, i, steps[i], terms[i]);
    if (cost > spare) return false;
    spare -= cost;
    terms[i] = longer(terms[i]);
    return true;
  };

  const errors = steps.map((step, i) => errorAt(i, step.terms));
  const gainOf = (i: number) =>
    canGrow(i) ? (errors[i] - errorAt(i, longer(terms[i]))) / (longer(terms[i]) - terms[i]) : 0;
  const gains = steps.map((_, i) => (errors[i] > 0 ? gainOf(i) : 0));
  // What the dates that cannot grow will leave is for a later pass. It is no reason to grow the others without end.
  const reducible = () => errors.reduce((sum, error, i) => (gains[i] > 0 ? sum + error : sum), 0);
  const excess = () =>
    Math.min(
      errors.reduce((sum, error) => sum + error, -goal.price),
      reducible() - goal.price / 4,
    );
  while (excess() > 0) {
    const bar = 0.6 * gains.reduce((best, gain) => Math.max(best, gain), 0);
    if (!(bar > 0 && bar < Infinity)) break;
    for (let i = 0; i < steps.length; i++) {
      if (!(gains[i] > bar)) continue;
      const grown = grow(i);
      errors[i] = errorAt(i, terms[i]);
      gains[i] = grown ? gainOf(i) : 0;
    }
  }

  estimate.breakEvens.forEach((error, i) => {
    while (
      error * shrinkage(i, terms[i]) * Math.sqrt(terms[i] / steps[i].terms) > goal.breakEven &&
      canGrow(i) &&
      grow(i)
    );
  });
  return terms;
}
