import { bisect } from "../numerics.js";
import type { Chain } from "./birth-death.js";
import type { Complex } from "./complex.js";

/**
 * A is the tridiagonal matrix with −down and −up beside down + up + rate: minus the chain's generator, discounting
 * included. Elimination carries each pivot's excess over `up`, since forming the diagonal would round the rate away.
 */

/** The lowest eigenvalue of A: below it, and only there, every pivot of A − λ is positive. */
export function lowestEigenvalue({ rates, down, up }: Chain): number {
  function isBelow(lambda: number) {
    let share = 0;
    return rates.every((rate, i) => {
      const excess = rate - lambda + down[i] * share;
      share = excess / (excess + up[i]);
      return excess + up[i] > 0;
    });
  }
  return bisect(isBelow, rates[0] - 1, Math.min(rates[rates.length - 1], 100));
}

/** The reciprocal pivots of A − λ, real and imaginary parts interleaved. They serve its transpose too. */
export function reciprocalPivots({ rates, down, up }: Chain, lambda: Complex): Float64Array {
  const pivots = new Float64Array(2 * rates.length);
  let shareRe = 0;
  let shareIm = 0;
  for (let i = 0; i < rates.length; i++) {
    const excess = rates[i] - lambda.re + down[i] * shareRe;
    const im = down[i] * shareIm - lambda.im;
    const re = excess + up[i];
    const scale = 1 / (re * re + im * im);
    pivots[2 * i] = re * scale;
    pivots[2 * i + 1] = -im * scale;
    shareRe = (excess * re + im * im) * scale;
    shareIm = im * up[i] * scale;
  }
  return pivots;
}

/** The off-diagonals, negated, of A or of its transpose. */
export interface Bands {
  down: Float64Array;
  up: Float64Array;
}

export const transposed = ({ down, up }: Bands): Bands => ({
  down: down.map((_, i) => up[i - 1] ?? 0),
  up: up.map((_, i) => down[i + 1] ?? 0),
});

/** Σ Im[weight × (A − λ)⁻¹ vector] over several λ, each given by its pivots. */
export function sumOfResolvents(
  { down, up }: Bands,
  terms: { weight: Complex; pivots: Float64Array }[],
  vector: Float64Array,
): Float64Array {
  const total = new Float64Array(vector.length);
  const swept = new Float64Array(2 * vector.length);
  for (const { weight, pivots } of terms) {
    let re = 0;
    let im = 0;
    for (let i = 0; i < vector.length; i++) {
      const a = vector[i] + down[i] * re;
      const b = down[i] * im;
      swept[2 * i] = re = a * pivots[2 * i] - b * pivots[2 * i + 1];
      swept[2 * i + 1] = im = a * pivots[2 * i + 1] + b * pivots[2 * i];
    }
    for (let i = vector.length - 1; i >= 0; i--) {
      const a = up[i] * pivots[2 * i];
      const b = up[i] * pivots[2 * i + 1];
      const nextRe = swept[2 * i] + a * re - b * im;
      im = swept[2 * i + 1] + a * im + b * re;
      re = nextRe;
      total[i] += weight.re * im + weight.im * re;
    }
  }
  return total;
}
