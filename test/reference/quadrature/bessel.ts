import { logGamma } from "../numerics.js";

const DEBYE_TERMS = 11;
const DEBYE_FROM = 25;

/** Debye's polynomials: U' = t²(1 − t²) dU/dt / 2 + ∫(1 − 5t²) U dt / 8 gives each from the one before. */
const DEBYE_POLYNOMIALS = [[1]];
while (DEBYE_POLYNOMIALS.length < DEBYE_TERMS) {
  const last = DEBYE_POLYNOMIALS[DEBYE_POLYNOMIALS.length - 1];
  const next = Array.from({ length: last.length + 3 }, () => 0);
  last.forEach((coefficient, power) => {
    next[power + 1] += coefficient * (power / 2 + 1 / (8 * (power + 1)));
    next[power + 3] -= coefficient * (power / 2 + 5 / (8 * (power + 3)));
  });
  DEBYE_POLYNOMIALS.push(next);
}

/**
 * The function (p, q, extra) ↦ e^(extra − p² − q²) (q/p)^ν I_μ(2pq), for μ ≥ ν > −1.
 * Its factors overflow one by one at orders in the thousands, so they are combined before any is exponentiated.
 */
export function besselKernel(nu: number, mu: number): (p: number, q: number, extra: number) => number {
  // Σ U_k(μ/R) / μ^k as one polynomial in 1/R, with R = √(μ² + z²).
  const debye = new Float64Array(3 * DEBYE_TERMS);
  DEBYE_POLYNOMIALS.forEach((polynomial, k) =>
    polynomial.forEach((coefficient, power) => {
      if (coefficient !== 0) debye[power] += coefficient * mu ** (power - k);
    }),
  );
  const seriesRatios = Float64Array.from({ length: 80 }, (_, k) => 1 / ((k + 1) * (k + 1 + mu)));
  const logFirstTerm = -logGamma(mu + 1);
  const logPowers = (p: number, q: number, unit: number) =>
    (mu + nu) * Math.log(q * unit) + (mu === nu ? 0 : (mu - nu) * Math.log(p * unit));

  return (p, q, extra) => {
    const z = 2 * p * q;
    const radius = Math.sqrt(mu * mu + z * z);
    let series = 0;
    if (radius < DEBYE_FROM) {
      for (let k = 0, term = 1; term > 1e-17 * series; term *= ((z * z) / 4) * seriesRatios[k++]) series += term;
      return series * Math.exp(extra + logFirstTerm + logPowers(p, q, 1) - p * p - q * q);
    }
    const inverse = 1 / radius;
    for (let power = debye.length - 1; power >= 0; power--) series = series * inverse + debye[power];
    const exponent = (mu * mu) / (radius + z) - (p - q) * (p - q) + logPowers(p, q, Math.sqrt(2 / (mu + radius)));
    return (series * Math.exp(extra + exponent)) / Math.sqrt(2 * Math.PI * radius);
  };
}
