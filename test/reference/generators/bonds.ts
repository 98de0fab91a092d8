import type { CashflowsBond, Coupon, Right } from "../types.js";
import type { Random } from "./random.js";

export const DAY = 1 / 365;

/** So that a date reached in two ways is one number. */
export const tidy = (time: number) => Number(time.toFixed(9));

/** Every `step` back from `last`, while after `after`; earliest first. */
export function datesBack(last: number, step: number, after = 0): number[] {
  const count = Math.max(0, Math.ceil((last - after) / step - 1e-6));
  return Array.from({ length: count }, (_, i) => tidy(last - (count - 1 - i) * step));
}

export interface CouponTerms {
  maturity: number;
  /** Per 100 a year. */
  yearly: number;
  period: number;
}

export const couponsOf = ({ maturity, yearly, period }: CouponTerms): Coupon[] =>
  yearly === 0 ? [] : datesBack(maturity, period).map((time) => ({ time, amount: yearly * period }));

/** Exercise at a clean price plus accrued interest; a premium runs off over the first half of the dates' span. */
export function rightOn(times: number[], terms: CouponTerms, noticePeriod: number, clean: number, premium = 0): Right {
  const { maturity, yearly, period } = terms;
  const schedule = times.map((time) => {
    const periodsLeft = (maturity - time) / period;
    const accrued = yearly * period * Math.max(0, Math.ceil(periodsLeft - 1e-6) - periodsLeft);
    const remaining = Math.max(0, 1 - (2 * (time - times[0])) / (maturity - times[0]));
    return { time, price: Number((clean + premium * remaining + accrued).toFixed(6)) };
  });
  return { noticePeriod, schedule };
}

/** In eighths, within a point or two of `rate`, so that the rights are near the money. */
export const couponNear = (random: Random, rate: number) =>
  Math.max(1, Math.round(800 * (rate + random.between(-0.015, 0.02)))) / 8;

export const deskMaturity = (random: Random) =>
  tidy(random.pick([3, 5, 7, 10, 10, 15, 20, 30]) - random.between(0, 0.45));

/** A seasoned callable or putable bond as a desk holds them: up to 120 dates, one bond in six with a decision days away. */
export function deskBond(random: Random, maturity: number, rate: number): CashflowsBond {
  const terms = { maturity, yearly: couponNear(random, rate), period: random.pick([0.5, 0.5, 1]) };
  const step = random.pick([1 / 12, 0.25, 0.25, 0.5, 1].filter((spacing) => maturity / spacing <= 120));
  const notice = random.pick([0, 0.02, 0.082, 0.1666]);
  const isImminent = random.chance(1 / 6);
  const lockout = random.pick([1, 1, 2, 2, 3, 5, Math.floor(maturity / 2)].filter((years) => years < maturity - 1));
  const times = datesBack(maturity - step, step, isImminent ? 0.25 : lockout - 0.5);
  if (isImminent) times.unshift(tidy(notice + random.pick([1, 3, 10]) * DAY));

  const bond: CashflowsBond = { type: "cashflows", maturity, coupons: couponsOf(terms) };
  if (random.chance(0.16)) return { ...bond, put: rightOn(times, terms, notice, 100) };
  const call = rightOn(times, terms, notice, 100, random.pick([0, 0, 3]));
  if (random.chance(0.8)) return { ...bond, call };
  const stride = random.pick([1, 2]);
  const putTimes = times.filter((_, i) => i % stride === 0);
  return { ...bond, call, put: rightOn(putTimes, terms, random.pick([notice, 0.041]), 97) };
}
