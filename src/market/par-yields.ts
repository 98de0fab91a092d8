import { inconsistent } from "../problem.js";
import type { Frequency } from "../schemas/curve.js";
import { addTenor, positionPath } from "./curve-points.js";
import { type Day, yearsBetween } from "./dates.js";
import { Recurrence } from "./recurrence.js";
import type { Placed } from "./rows.js";

const MAX_ITERATIONS = 200;

/**
 * The log discount factors at which each instrument is worth par, shortest first. Coupons between two points are
 * discounted by the curve's own interpolation, so the finished curve reprices every instrument.
 */
export function bootstrap(
  points: readonly Placed<{ tenor: string; rate: number }>[],
  frequency: Frequency,
  today: Day,
): number[] {
  const couponDates = new Recurrence(today, frequency, false);
  let knownTime = 0;
  let knownLog = 0;
  let knownCoupons = 0;
  /** The sum of the known coupon dates' discount factors. */
  let annuity = 0;

  return points.map(({ at: time, index, row }) => {
    const maturity = addTenor(today, row.tenor);
    const coupons = couponDates.indexOn(maturity);
    let log: number;
    if (coupons === 0) {
      log = -Math.log1p(row.rate * time);
    } else {
      if (couponDates.at(coupons) !== maturity) throw brokenPeriod(positionPath(index, row), frequency);
      const weights: number[] = [];
      while (knownCoupons < coupons) {
        weights.push((yearsBetween(today, couponDates.at(++knownCoupons)) - knownTime) / (time - knownTime));
      }
      const coupon = row.rate / couponDates.perYear;
      const span = time - knownTime;
      const change = solveSegment(coupon, weights, (1 - coupon * annuity) / Math.exp(knownLog), -row.rate * span);
      if (change === undefined) throw noSolution(index);
      for (const weight of weights) annuity += Math.exp(knownLog + weight * change);
      log = knownLog + change;
    }
    knownTime = time;
    knownLog = log;
    return log;
  });
}

/**
 * Solves eˣ + c Σ e^(wx) = target for x, the change in the log discount factor over a segment; the last weight w is 1.
 * With a positive target and c > −1 the coefficients change sign once, so there is exactly one root.
 */
function solveSegment(coupon: number, weights: readonly number[], target: number, guess: number): number | undefined {
  if (!(target > 0 && coupon > -1)) return undefined;
  let below = -Infinity;
  let above = Infinity;
  let x = guess;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    let value = Math.exp(x);
    let slope = value;
    for (const weight of weights) {
      const term = coupon * Math.exp(weight * x);
      value += term;
      slope += weight * term;
    }
    if (value < target) below = x;
    else above = x;
    // Newton's step, at most 1 so that eˣ stays finite. Negative coupons can turn the slope, but only below the root.
    const step = slope > 0 ? Math.max(-1, Math.min(1, (target - value) / slope)) : 1;
    if (Math.abs(step) < 1e-9) return x + step;
    x = x + step > below && x + step < above ? x + step : (below + above) / 2;
  }
  return undefined;
}

const brokenPeriod = (path: string, frequency: Frequency) =>
  inconsistent({
    path,
    message:
      `Is longer than one ${frequency} coupon period but not a whole number of them. ` +
      "Send a tenor in months or years that is, or another curve frequency.",
  });

const noSolution = (index: number) =>
  inconsistent({
    path: `/curve/points/${index}/rate`,
    message:
      "No positive discount factor prices this bond at par, given the shorter tenors. " +
      "Check this yield and theirs. Rates are decimals: 4.5% is 0.045.",
  });
