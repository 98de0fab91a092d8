// The error of a pass, date by date.
//
// Dropping the terms n ≥ N of a date's value costs exactly Σ d_n b_n c_n, with c the value's coefficients and b those of
// the distribution that survives the date before. A forward pass gives b, and the terms below N show how that sum goes
// on. Nothing here is a difference of two prices, so nothing can vanish because two resolutions agree by chance.
import { blankReading } from "../spectral/basis.js";
import { addCut, cutOperations, lastCut, newSeries } from "../spectral/cut.js";
import { holdsSomewhere, stageOperations, type Step } from "./backward.js";
import { HOLD } from "./decision.js";
import { writeStart } from "./forward.js";
import type { Plan } from "./plan.js";
import { extrapolateTail, RUN_DECAY, tailSpan } from "./tail.js";
import { norm, type ValueRecord } from "./value-record.js";

/** Consecutive stages with one length of series. */
export interface Run {
  from: number;
  /** The first stage after the run. */
  to: number;
  /** The error from the tails of the values that they receive, which falls as `tailSize` does. */
  valueTail: number;
  /** The error from the tails of their own payments, and from sign changes that were not believed. */
  otherTails: number;
  /** The worst error in a break-even short rate, where both outcomes are likely. */
  breakEven: number;
  rounding: number;
}

export interface Estimate {
  runs: Run[];
  /** From break-evens that are not quite roots. */
  search: number;
}

/** Margins on the model of the tails. Over many runs its misses average out; the worst run gets no such help. */
const SAFETY = 1.4;
const WORST_RUN_SAFETY = 2.2;
/** The half of a value's terms below N is, on average, this much larger than the N-th. */
const HALF_EXCESS = 1.6;
/** When less than this share survives a date, later dates are judged as if all of it did, since they made that decision. */
const FEW_SURVIVE = 0.05;
const ROUNDING = 2 * Number.EPSILON;
/** Both outcomes have a chance above 1% within this many deviations, even in a skewed distribution. */
const LIKELY_DEVIATIONS = 2.8;

const arriving = newSeries();
const surviving = newSeries();
/** Σ d_N b_n c_n over the run so far. */
const products = newSeries();
/** The density of the arriving distribution at each break, over the root of the weight. */
const densities: number[] = [];
const reading = blankReading();

export function estimateError(plan: Plan, steps: Step[], record: ValueRecord): Estimate {
  const { stages, lastCertain } = plan;
  const estimate: Estimate = { runs: [], search: 0 };
  if (lastCertain + 1 === stages.length) return estimate;
  writeStart(plan, 1, surviving, steps[lastCertain].terms);

  for (let i = lastCertain; i < stages.length;) {
    const { terms } = steps[i];
    const run: Run = { from: i, to: i, valueTail: 0, otherTails: 0, breakEven: 0, rounding: 0 };
    for (let n = terms >> 1; n < terms; n++) products[n] = 0;
    let exponent = stages[i].decay.exponent(terms);
    let decayed = 0;
    let longestSpan = 0;
    do {
      if (i > lastCertain) estimate.search += carry(plan, steps, i, record, run);
      if (i + 1 < stages.length && exponent < Infinity) {
        const span = tailSpan(stages[i].decay, terms, exponent);
        addValueTail(plan, steps[i], i, record, Math.exp(-exponent), span, run);
        longestSpan = Math.max(longestSpan, span);
      }
      decayed += exponent;
      // Today's spike is unlike the steps that follow it, and what follows a certain end may not count at all.
      if (i++ === lastCertain || !holdsSomewhere(steps[i - 1]) || i === stages.length) break;
      exponent = stages[i].decay.exponent(terms);
    } while (steps[i].terms === terms && decayed + exponent < RUN_DECAY && holdsSomewhere(steps[i]));
    run.to = i;
    if (longestSpan > 0) run.valueTail = SAFETY * (run.valueTail + extrapolateTail(products, terms, longestSpan));
    estimate.runs.push(run);
  }
  ignoreWhatIsNeverReached(steps, estimate.runs);
  estimate.runs.reduce((worst, run) => (run.valueTail > worst.valueTail ? run : worst)).valueTail *= WORST_RUN_SAFETY;
  return estimate;
}

/** Takes the surviving distribution through a stage, adding its own errors to the run. Returns its search's error. */
function carry(plan: Plan, steps: Step[], stage: number, record: ValueRecord, run: Run): number {
  const { winners, breaks, terms, residuals, kinks, paymentTail, doubts } = steps[stage];
  const { basis } = plan.model;
  const inputs = steps[stage - 1].terms;
  plan.budget.spend(
    stageOperations(terms) + breaks.length * cutOperations(inputs, terms) + 10 * inputs * doubts.length,
  );
  plan.stages[stage - 1].decay.apply(surviving, arriving, inputs);
  run.rounding += ROUNDING * norm(arriving, inputs) * record.norms[stage];
  for (let n = inputs; n < terms; n++) arriving[n] = 0;
  const held = winners[breaks.length] === HOLD ? 1 : 0;
  for (let n = 0; n < terms; n++) surviving[n] = held * arriving[n];

  let search = 0;
  for (let k = 0; k < breaks.length; k++) {
    const sign = Number(winners[k] === HOLD) - Number(winners[k + 1] === HOLD);
    addCut(basis, breaks[k], arriving, inputs, surviving, terms, sign);
    densities[k] = Math.abs(lastCut.value);
    search += misplacement(densities[k], Math.abs(residuals[k]), kinks[k]);
  }
  if (paymentTail > 1e-15) run.otherTails += paymentError(paymentTail, terms);
  for (const { point, area } of doubts) {
    basis.read(arriving, inputs, point, reading);
    run.otherTails += Math.abs(area * basis.weight(point) * reading.value) || 0;
  }
  if (surviving[0] < FEW_SURVIVE * arriving[0]) for (let n = 0; n < terms; n++) surviving[n] += arriving[n];
  return search;
}

/** The tail of the value that a stage receives costs its products with the distribution, and moves the break-evens. */
function addValueTail(
  plan: Plan,
  { terms, breaks, kinks }: Step,
  stage: number,
  record: ValueRecord,
  factor: number,
  span: number,
  run: Run,
): void {
  const { halves } = record;
  const offset = record.offsets[stage];
  const from = terms >> 1;
  let squares = 0;
  for (let n = from; n < terms; n++) {
    const term = factor * halves[offset + n];
    squares += term * term;
    products[n] += surviving[n] * term;
  }
  // The basis functions' mean square is 1/(2π√n).
  const offBy = (span / HALF_EXCESS) * Math.sqrt(squares / (terms - from) / (2 * Math.PI * Math.sqrt(terms)));
  const { region, slice } = plan.stages[stage];
  for (let k = 0; k < breaks.length; k++) {
    run.valueTail += misplacement(densities[k], offBy, kinks[k]);
    if (Math.abs(breaks[k] - region.centre) > LIKELY_DEVIATIONS * region.deviation) continue;
    const inRate = (offBy / Math.abs(kinks[k])) * slice.rateScale(breaks[k]);
    if (inRate > run.breakEven) run.breakEven = inRate;
  }
}

/** What is lost when the gap at a break-even is off: a triangle under the distribution, at most a deviation wide. */
const misplacement = (density: number, offBy: number, kink: number) =>
  offBy === 0 ? 0 : density * offBy * Math.min(offBy / (2 * Math.abs(kink)), 1);

/** A payment's terms fall steadily, so by Abel's inequality its tail costs its first term times the distribution's swing. */
function paymentError(paymentTail: number, terms: number): number {
  // A series that is still this large has not begun to fall, and its signs mean nothing.
  if (paymentTail > 10) return paymentTail;
  let held = 0;
  let ended = 0;
  let swing = 0;
  for (let n = terms - 1; n >= terms >> 1; n--) {
    held += surviving[n];
    ended += arriving[n] - surviving[n];
    swing = Math.max(swing, Math.abs(held) + Math.abs(ended));
  }
  return SAFETY * WORST_RUN_SAFETY * paymentTail * swing;
}

/** After a date that ends the bond by a margin far beyond the later dates' errors, those errors cannot matter. */
function ignoreWhatIsNeverReached(steps: Step[], runs: Run[]): void {
  const end = steps.findIndex((step) => !holdsSomewhere(step));
  if (end < 0 || steps[end].winners.length > 1) return;
  const later = runs.filter((run) => run.from >= end);
  const error = later.reduce((sum, run) => sum + run.valueTail + run.otherTails + run.rounding, 0);
  if (!(error < 0.01 * steps[end].margin)) return;
  for (const run of later) {
    run.valueTail = 0;
    if (run.from > end) run.otherTails = run.rounding = 0;
  }
}
