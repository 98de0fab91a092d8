import type { Model, Request, StationaryModel } from "../types.js";
import { deskBond, deskMaturity } from "./bonds.js";
import type { Random } from "./random.js";

const RANGES = {
  hullWhite: { kappa: [0.003, 4], sigma: [0.0005, 0.03] },
  vasicek: { kappa: [0.003, 4], sigma: [0.0005, 0.03] },
  cir: { kappa: [0.003, 4], sigma: [0.01, 0.7] },
  threeHalves: { kappa: [0.2, 35], sigma: [0.1, 5] },
} as const;

/** Roughly the mean short rate over the bond's life, to set a coupon near the money. */
export function averageRate({ type, kappa, theta, shortRate, state }: StationaryModel, maturity: number): number {
  const start = shortRate ?? state ?? theta;
  const decay = maturity * kappa * (type === "threeHalves" ? Math.sqrt(theta * start) : 1);
  return theta - ((start - theta) * Math.expm1(-decay)) / decay;
}

/** A desk's bonds under diffusions whose parameters are drawn independently, each over two or three decades. */
export function hardRequest(random: Random, type: Model["type"]): Request {
  const maturity = deskMaturity(random);
  const [kappa, sigma] = [RANGES[type].kappa, RANGES[type].sigma].map(([low, high]) => random.scaleBetween(low, high));
  if (type === "hullWhite") {
    const rate = random.pick([0.005, 0.04, 0.15]);
    return { bond: deskBond(random, maturity, rate), model: { type, kappa, sigma }, curve: { type: "flat", rate } };
  }
  const model = {
    type,
    kappa,
    sigma,
    theta: random.scaleBetween(0.01, 0.15),
    shortRate: random.scaleBetween(0.0005, 0.25),
  };
  return { bond: deskBond(random, maturity, averageRate(model, maturity)), model };
}
