import type { Right } from "../bonds/contract.js";
import type { Warning } from "../bonds/warnings.js";
import type { Step } from "../engine/backward.js";
import type { Stage } from "../engine/plan.js";
import type { Pricer } from "../engine/pricer.js";
import type { Leg } from "../engine/valuation.js";
import { formatDay } from "../market/dates.js";
import type { Boundary } from "../schemas/response.js";

/** Beyond this many standard deviations lies a chance of 1e-9. */
const NEGLIGIBLE_BEYOND = 6;

/** Likely break-evens are within 1e-3 at a tolerance of 1e-4, 1e-4 at 1e-6 and 1e-5 at 1e-7. Above 1e-4 nothing is promised. */
const promisedBreakEven = (tolerance: number) =>
  tolerance > 1e-4 ? Infinity : tolerance > 1e-6 ? 1e-3 : tolerance > 1e-7 ? 1e-4 : 1e-5;

/** The engine aims well inside the promise, since its estimate of a break-even has no margin of its own. */
export const wishedBreakEven = (tolerance: number) => promisedBreakEven(tolerance) / 3;

export function boundaryWarnings({ breakEvenError }: Leg, tolerance: number): Warning[] {
  const promised = promisedBreakEven(tolerance);
  if (!(breakEvenError > promised)) return [];
  const message =
    `The price is within the tolerance, but some break-even rates may be off by more than ${promised}: ` +
    "holding on and exercising are worth almost the same over a range of rates.";
  return [{ code: "imprecise_boundaries", path: "/tolerance", message }];
}

/** Where each right is exercised, in short rates. */
export function boundaries(pricer: Pricer, { plan, steps }: Leg): Boundary[] {
  const rows: Boundary[] = [];
  plan.stages.forEach((stage, i) => {
    const terms = i > plan.lastCertain ? steps[i].terms : 1;
    stage.rights.forEach((right, k) => rows.push(describe(pricer, stage, steps[i], k + 1, rowFor(right, terms))));
  });
  return rows;
}

function rowFor({ side, time, decisionTime, day, decisionDay, strike }: Right, terms: number): Boundary {
  if (day === undefined || decisionDay === undefined)
    return { side, time, decisionTime, strike, exercise: "never", terms };
  const date = formatDay(day);
  const decisionDate = decisionDay === day ? date : formatDay(decisionDay);
  return { side, time, decisionTime, date, decisionDate, strike, exercise: "never", terms };
}

function describe(
  { model, market }: Pricer,
  stage: Stage,
  { winners, breaks }: Step,
  outcome: number,
  row: Boundary,
): Boundary {
  const { slice, time } = stage;
  const { low, high } = breaks.length > 0 ? slice.region(NEGLIGIBLE_BEYOND) : stage.region;
  // The points at which exercise starts or stops, and whether it has started below them all.
  const edges: number[] = [];
  let starts = winners[0] === outcome;
  breaks.forEach((point, k) => {
    if (winners[k] !== outcome && winners[k + 1] !== outcome) return;
    if (point <= low) starts = !starts;
    else if (point < high) edges.push(point);
  });
  if (!model.rising) {
    edges.reverse();
    starts = starts === (edges.length % 2 === 0);
  }
  if (edges.length === 0) {
    row.exercise = starts ? "always" : "never";
    return row;
  }

  const shift = market && market !== model.curve ? market.forward(time) - model.curve.forward(time) : 0;
  if (edges.length === 1) {
    row.exercise = starts ? "below" : "above";
    row.shortRate = slice.shortRate(edges[0]) + shift;
    const state = slice.state(edges[0]);
    if (state !== undefined) row.state = state;
    return row;
  }
  const rates = edges.map((point) => slice.shortRate(point) + shift);
  row.exercise = "intervals";
  row.intervals = [];
  for (let k = starts ? -1 : 0; k < rates.length; k += 2) {
    row.intervals.push({ ...(k >= 0 && { from: rates[k] }), ...(k + 1 < rates.length && { to: rates[k + 1] }) });
  }
  return row;
}
