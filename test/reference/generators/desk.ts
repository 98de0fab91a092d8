import type { Model, Request } from "../types.js";
import { deskBond, deskMaturity } from "./bonds.js";
import { deskCurve } from "./curves.js";
import type { Random } from "./random.js";
import { deskSubordinator } from "./subordinators.js";

/** Slow mean reversion, volatilities near 1% a year, and a short rate within half of its mean. */
export function deskModel(random: Random, type: Model["type"], jumps: boolean, rate: number): Model {
  if (type === "hullWhite") {
    const model = {
      type,
      kappa: random.pick([-0.01, 0, 0.001, 0.01, 0.03, 0.05, 0.1, 0.4]),
      sigma: random.scaleBetween(0.003, 0.02),
    };
    if (random.chance(0.7)) return model;
    return { ...model, sigmaSteps: [0.7, 2, 5].map((time) => ({ time, sigma: random.scaleBetween(0.005, 0.015) })) };
  }
  const common = {
    type,
    theta: rate,
    shortRate: rate * random.between(0.55, 1.5),
    ...(jumps && { subordinator: deskSubordinator(random) }),
  };
  if (type === "cir")
    return { ...common, kappa: random.scaleBetween(0.05, 0.8), sigma: random.scaleBetween(0.03, 0.25) };
  if (type === "threeHalves")
    return { ...common, kappa: random.scaleBetween(2, 12), sigma: random.scaleBetween(0.7, 2) };
  const kappa = jumps ? random.scaleBetween(0.08, 0.8) : random.scaleBetween(0.005, 0.3);
  return { ...common, kappa, sigma: random.scaleBetween(0.007, 0.022) };
}

export function deskRequest(random: Random, type: Model["type"], jumps: boolean): Request {
  const rate = random.scaleBetween(0.017, 0.1);
  const request = { bond: deskBond(random, deskMaturity(random), rate), model: deskModel(random, type, jumps, rate) };
  return type === "hullWhite" || random.chance(0.3) ? { ...request, curve: deskCurve(random, rate) } : request;
}
