import type { Curve, Frequency } from "./types.js";

export const PERIODS_A_YEAR: Record<Frequency, number> = { annual: 1, semiannual: 2, quarterly: 4, monthly: 12 };

export interface MarketCurve {
  discount(time: number): number;
  /** The instantaneous forward rate just after `time`. */
  forward(time: number): number;
}

function logDiscounts(curve: Curve) {
  if (curve.type === "discountFactors") return curve.points.map(({ time, value }) => ({ time, log: Math.log(value) }));
  const { compounding = "continuous" } = curve;
  const points = curve.type === "flat" ? [{ time: 1, rate: curve.rate }] : curve.points;
  return points.map(({ time, rate }) => {
    if (compounding === "continuous") return { time, log: -rate * time };
    const periods = PERIODS_A_YEAR[compounding];
    return { time, log: -periods * time * Math.log1p(rate / periods) };
  });
}

/** Forward rates are constant between points, and the last one goes on. */
export function marketCurve(curve: Curve): MarketCurve {
  const knots = [{ time: 0, log: 0 }, ...logDiscounts(curve).toSorted((a, b) => a.time - b.time)];
  const stretches = knots.slice(1).map((end, i) => ({
    ...knots[i],
    forward: (knots[i].log - end.log) / (end.time - knots[i].time),
  }));
  const stretchAt = (time: number) => stretches.findLast((stretch) => stretch.time <= time + 1e-12) ?? stretches[0];
  return {
    discount(time) {
      const stretch = stretchAt(time);
      return Math.exp(stretch.log - stretch.forward * (time - stretch.time));
    },
    forward: (time) => stretchAt(time).forward,
  };
}
