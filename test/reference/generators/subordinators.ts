import { logGamma } from "../numerics.js";
import type { Subordinator } from "../types.js";
import type { Random } from "./random.js";

/** Any of the four clocks, one in four without drift, scaled so that on average it keeps calendar time. */
export function deskSubordinator(random: Random): Subordinator {
  const drift = random.pick([0, 0.3, 0.5, 0.8]);
  const mean = 1 - drift;
  const type = random.pick(["inverseGaussian", "gamma", "temperedStable", "compoundPoisson"]);
  if (type === "temperedStable")
    return temperedStable(drift, random.pick([0.3, 0.7, 0.9]), random.scaleBetween(0.5, 3));
  if (type !== "compoundPoisson") return { type, drift, mean, variance: random.scaleBetween(0.05, 1) };
  const intensity = random.scaleBetween(0.5, 6);
  return { type, drift, intensity, jumpMean: mean / intensity, jumpShape: random.pick([1, 2.5]) };
}

/** Its jumps add c Γ(1 − p) η^(p − 1) a year. */
function temperedStable(drift: number, p: number, eta: number): Subordinator {
  return { type: "temperedStable", drift, p, eta, c: (1 - drift) * eta ** (1 - p) * Math.exp(-logGamma(1 - p)) };
}

/** Adds the tempered stable family's corners, and clocks that run fast or slow. */
export function oddSubordinator(random: Random, mayBeStable: boolean): Subordinator {
  const drift = random.pick([0, 0.1, 0.5]);
  if (mayBeStable && random.chance(0.12))
    return { type: "temperedStable", drift, p: random.between(0.5, 0.9), eta: 0, c: random.between(0.02, 0.1) };
  if (random.chance(0.2)) return temperedStable(drift, random.pick([-1.5, -0.5, 0, 0.1]), random.scaleBetween(0.5, 10));
  const subordinator = deskSubordinator(random);
  return random.chance(0.2) ? { ...subordinator, drift: random.scaleBetween(0.02, 2) } : subordinator;
}
