import { logGamma } from "../numerics.js";
import type { Subordinator } from "../types.js";
import { affine, log, power, type Complex } from "./complex.js";

/** A random clock T, for which E[e^(−λT(t))] = e^(−t(drift·λ + jumps(λ))). */
export interface Clock {
  drift: number;
  jumps(lambda: Complex): Complex;
  /** `jumps` is analytic to the right of this point. */
  singularity: number;
}

export function clockOf(subordinator: Subordinator): Clock {
  const { drift = 0 } = subordinator;
  switch (subordinator.type) {
    case "inverseGaussian":
    case "gamma": {
      const { type, mean, variance } = subordinator;
      const size = (mean * mean) / variance;
      if (type === "gamma")
        return { drift, singularity: -mean / variance, jumps: (z) => affine(size, log(affine(variance / mean, z, 1))) };
      return {
        drift,
        singularity: -mean / (2 * variance),
        jumps: (z) => affine(size, power(affine((2 * variance) / mean, z, 1), 0.5), -size),
      };
    }
    case "temperedStable": {
      const { c, p, eta } = subordinator;
      if (p === 0) return { drift, singularity: -eta, jumps: (z) => affine(c, log(affine(1 / eta, z, 1))) };
      // −Γ(−p) = Γ(1 − p) / p
      const size = (c * Math.exp(logGamma(1 - p))) / p;
      return { drift, singularity: -eta, jumps: (z) => affine(size, power(affine(1, z, eta), p), -size * eta ** p) };
    }
    case "compoundPoisson": {
      const { intensity, jumpMean, jumpShape = 1 } = subordinator;
      return {
        drift,
        singularity: -jumpShape / jumpMean,
        jumps: (z) => affine(-intensity, power(affine(jumpMean / jumpShape, z, 1), -jumpShape), intensity),
      };
    }
  }
}
