// The error of a pass, date by date.
//
// Dropping the terms n ≥ N of a date's value costs exactly Σ d_n b_n c_n, with c the value's coefficients and b those of
// the distribution that survives the date before. A forward pass gives b. The sizes of b and c over the last half of the
// terms then bound the sum's envelope. Nothing here is a difference of two prices, so nothing can vanish by chance.
import { addCut, cutOperations, lastCut, newSeries } from "../spectral/cut.js";
import { blankReading } from "../spectral/basis.js";
import { holdsSomewhere, type Observer, stageOperations, type Step } from "./backward.js";
import { hold, HOLD } from "./decision.js";
import { writeStart } from "./forward.js";
import type { Plan } from "./plan.js";
import { tailSize, tailSpan } from "./tail.js";

export interface Estimate {
  /** By stage: the error from the tail of the next stage's value, which falls as `tailSize` does. */
  valueTails: number[];
  /** By stage: the error from the tails of its own payments, and from sign changes that were not believed. */
  otherTails: number[];
  /** By stage: the error in its break-even short rates, where both outcomes are likely. */
  breakEvens: number[];
  /** From break-evens that are not quite roots. */
  search: number;
  rounding: number;
}

/** The half of the terms below N is, on average, this much larger than the N-th. */
const WINDOW_EXCESS = 1.6;
/** A tail is at most this many times the swing of the partial sums over the half before it. */
const SWING_FACTOR = 3;
/** When less than this share survives a date, the later dates are judged as if all of it did: they made that decision. */
const FEW_SURVIVE = 0.05;
const ROUNDING = 2 * Number.EPSILON;
const LIKELY_DEVIATIONS = 2.8;

const arriving = newSeries();
const surviving = newSeries();
const reading = blankReading();
let windows = new Float64Array(1 << 16);

/** Watches one backward pass, and then estimates its error. Only one may be at work at a time. */
export class Estimator {
  private readonly plan: Plan;
  private readonly windowStarts: number[];
  private readonly norms: number[];
  private used = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.windowStarts = zeros(plan.stages.length);
    this.norms = zeros(plan.stages.length);
  }

  /** Keeps the last half of a stage's value, less the part of the later stages' tail that is already counted. */
  readonly observe: Observer = (stage, step, value, length) => {
    const from = length >> 1;
    if (this.used + length > windows.length) {
      const kept = windows;
      (windows = new Float64Array(2 * (this.used + length))).set(kept);
    }
    const { decay } = this.plan.stages[stage - 1];
    const counted = !holdsSomewhere(step)
      ? 0
      : step.terms <= length
        ? 1
        : tailSize(decay, step.terms) / tailSize(decay, length) || 0;
    const window = windows;
    const offset = this.used - from;
    const shared = Math.max(Math.min(step.terms, length), from);
    for (let n = from; n < shared; n++) window[offset + n] = value[n] - counted * hold[n];
    for (let n = shared; n < length; n++) window[offset + n] = value[n];
    this.windowStarts[stage - 1] = this.used;
    this.used += length - from;
    this.norms[stage] = norm(value, length) + (step.breaks.length > 0 ? norm(hold, step.terms) : 0);
  };

  estimate(steps: Step[]): Estimate {
    const { model, stages, lastCertain, budget } = this.plan;
    const count = stages.length;
    const estimate = {
      valueTails: zeros(count),
      otherTails: zeros(count),
      breakEvens: zeros(count),
      search: 0,
      rounding: 0,
    };
    if (lastCertain + 1 === count) return estimate;
    const roundings = zeros(count);
    writeStart(this.plan, 1, surviving, steps[lastCertain].terms);
    this.addValueTail(lastCertain, steps[lastCertain], NO_EDGES, estimate);

    for (let i = lastCertain + 1; i < count; i++) {
      const step = steps[i];
      const { winners, breaks, terms } = step;
      const inputs = steps[i - 1].terms;
      budget.spend(stageOperations(terms));
      stages[i - 1].decay.apply(surviving, arriving, inputs);
      roundings[i] = ROUNDING * norm(arriving, inputs) * this.norms[i];
      for (let n = inputs; n < terms; n++) arriving[n] = 0;
      const held = winners[breaks.length] === HOLD ? 1 : 0;
      for (let n = 0; n < terms; n++) surviving[n] = held * arriving[n];

      const edges: number[] = [];
      for (let k = 0; k < breaks.length; k++) {
        budget.spend(cutOperations(inputs, terms));
        const sign = Number(winners[k] === HOLD) - Number(winners[k + 1] === HOLD);
        addCut(model.basis, breaks[k], arriving, inputs, surviving, terms, sign);
        edges.push(Math.abs(lastCut.value));
        estimate.search += misplacement(edges[k], Math.abs(step.residuals[k]), step.kinks[k]);
      }
      estimate.otherTails[i] = paymentError(step) + this.doubtError(step, inputs);
      if (surviving[0] < FEW_SURVIVE * arriving[0]) for (let n = 0; n < terms; n++) surviving[n] += arriving[n];
      if (i + 1 < count) this.addValueTail(i, step, edges, estimate);
    }
    ignoreWhatIsNeverReached(steps, estimate, roundings);
    for (const rounding of roundings) estimate.rounding += rounding;
    return estimate;
  }

  private addValueTail(stage: number, { terms, breaks, kinks }: Step, edges: number[], estimate: Estimate): void {
    const { decay, region, slice } = this.plan.stages[stage];
    const exponent = decay.exponent(terms);
    if (exponent === Infinity) return;
    const from = terms >> 1;
    const window = windows;
    const offset = this.windowStarts[stage] - from;
    let distribution = 0;
    let value = 0;
    let sum = 0;
    let swing = 0;
    for (let n = terms - 1; n >= from; n--) {
      const b = surviving[n];
      const c = window[offset + n];
      distribution += b * b;
      value += c * c;
      sum += b * c;
      if (Math.abs(sum) > swing) swing = Math.abs(sum);
    }
    const factor = Math.exp(-exponent);
    const valueTail = (factor * Math.sqrt(value / (terms - from)) * tailSpan(decay, terms, exponent)) / WINDOW_EXCESS;
    // The envelope ignores cancellation. Abel's inequality, on the partial sums, allows for it.
    let error = Math.min(valueTail * Math.sqrt(distribution / (terms - from)), SWING_FACTOR * factor * swing);

    // The same tail moves the break-evens. The basis functions' mean square is 1/(2π√n).
    const atBreak = valueTail / Math.sqrt(2 * Math.PI * Math.sqrt(terms));
    for (let k = 0; k < breaks.length; k++) {
      error += misplacement(edges[k], atBreak, kinks[k]);
      if (Math.abs(breaks[k] - region.centre) > LIKELY_DEVIATIONS * region.deviation) continue;
      const inRate = (atBreak / Math.abs(kinks[k])) * slice.rateScale(breaks[k]);
      if (inRate > estimate.breakEvens[stage]) estimate.breakEvens[stage] = inRate;
    }
    estimate.valueTails[stage] = error;
  }

  private doubtError({ doubts }: Step, inputs: number): number {
    const { model, budget } = this.plan;
    let error = 0;
    for (const { point, area } of doubts) {
      budget.spend(10 * inputs);
      model.basis.read(arriving, inputs, point, reading);
      error += Math.abs(area * model.basis.weight(point) * reading.value) || 0;
    }
    return error;
  }
}

const NO_EDGES: number[] = [];

const zeros = (length: number) => new Array<number>(length).fill(0.5).fill(0);

function norm(series: Float64Array, terms: number): number {
  let sum = 0;
  for (let n = 0; n < terms; n++) sum += series[n] * series[n];
  return Math.sqrt(sum);
}

/** What is lost when the gap at a break-even is off: a triangle under the distribution, at most a deviation wide. */
const misplacement = (density: number, offBy: number, kink: number) =>
  offBy === 0 ? 0 : density * offBy * Math.min(offBy / (2 * Math.abs(kink)), 1);

/** A payment's terms fall steadily, so by Abel's inequality its tail costs its first term times the distribution's swing. */
function paymentError({ paymentTail, terms }: Step): number {
  if (paymentTail < 1e-15) return 0;
  // A series that is still this large has not begun to fall, and its signs mean nothing.
  if (paymentTail > 10) return paymentTail;
  let [held, ended, swing] = [0, 0, 0];
  for (let n = terms - 1; n >= terms >> 1; n--) {
    held += surviving[n];
    ended += arriving[n] - surviving[n];
    swing = Math.max(swing, Math.abs(held) + Math.abs(ended));
  }
  return SWING_FACTOR * paymentTail * swing;
}

/** After a date that ends the bond by a margin far beyond the later dates' errors, those errors cannot matter. */
function ignoreWhatIsNeverReached(steps: Step[], { valueTails, otherTails }: Estimate, roundings: number[]): void {
  const end = steps.findIndex((step) => !holdsSomewhere(step));
  if (end < 0 || steps[end].winners.length > 1) return;
  let later = valueTails[end];
  for (let i = end + 1; i < steps.length; i++) later += valueTails[i] + otherTails[i] + roundings[i];
  if (!(later < 0.01 * steps[end].margin)) return;
  valueTails.fill(0, end);
  otherTails.fill(0, end + 1);
  roundings.fill(0, end + 1);
}
