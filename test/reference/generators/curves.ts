import type { Curve } from "../types.js";
import type { Random } from "./random.js";

const TENORS = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];

/** Ten zero rates that rise or fall smoothly toward a long rate. */
export function deskCurve(random: Random, rate: number): Curve {
  const slope = random.between(-0.008, 0.012);
  return {
    type: "zeroRates",
    points: TENORS.map((time) => ({ time, rate: rate + slope * (0.3 - Math.exp(-time / 4)) })),
  };
}

/** Any type and compounding, with forward rates that jump about. */
export function oddCurve(random: Random, rate: number): Curve {
  const compounding = random.pick(["continuous", "annual", "semiannual", "monthly"]);
  const type = random.pick(["flat", "zeroRates", "discountFactors"]);
  if (type === "flat") return { type, rate, compounding };
  const points = TENORS.filter((time) => time === 5 || random.chance(0.5)).map((time) => ({
    time,
    rate: rate + random.between(-0.004, 0.004),
  }));
  if (type === "zeroRates") return { type, points, compounding };
  return { type, points: points.map((point) => ({ time: point.time, value: Math.exp(-point.rate * point.time) })) };
}
