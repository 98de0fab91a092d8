import { price, PricingError } from "../src/index.js";

export const timesFrom = (first, last, step) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, i) => first + i * step);

export const rightAt = (times, strike, noticePeriod = 0) => ({
  noticePeriod,
  schedule: times.map((time) => ({ time, price: strike })),
});

/** A 4.5% semiannual `cashflows` bond. */
export const bondOf = (maturity, rights = {}) => ({
  type: "cashflows" as const,
  maturity,
  coupons: timesFrom(0.5, maturity, 0.5).map((time) => ({ time, amount: 2.25 })),
  ...rights,
});

export const CALLABLE = bondOf(8, { call: rightAt(timesFrom(1, 7.5, 0.5), 100, 0.08) });
export const CALLABLE_AND_PUTABLE = { ...CALLABLE, put: rightAt([3, 5], 98, 0.04) };

export const CURVE = {
  type: "zeroRates" as const,
  points: [
    { time: 1, rate: 0.038 },
    { time: 5, rate: 0.042 },
    { time: 30, rate: 0.047 },
  ],
};

const subordinator = { type: "inverseGaussian", drift: 0.5, mean: 0.5, variance: 0.5 } as const;
const vasicek = { type: "vasicek", kappa: 0.2, theta: 0.05, sigma: 0.012, shortRate: 0.04 } as const;
const cir = { type: "cir", kappa: 0.3, theta: 0.05, sigma: 0.08, shortRate: 0.04 } as const;
const threeHalves = { type: "threeHalves", kappa: 6, theta: 0.055, sigma: 1.2, shortRate: 0.04 } as const;

export const MODELS = {
  hullWhite: { type: "hullWhite", kappa: 0.03, sigma: 0.01 } as const,
  vasicek,
  cir,
  threeHalves,
  vasicekWithJumps: { ...vasicek, subordinator },
  cirWithJumps: { ...cir, subordinator },
  threeHalvesWithJumps: { ...threeHalves, subordinator },
};

/** The problem that a request is refused with. */
export function problemOf(request) {
  try {
    price(request);
  } catch (error) {
    if (error instanceof PricingError) return error.problem;
    throw error;
  }
  throw new Error("The request was priced.");
}
