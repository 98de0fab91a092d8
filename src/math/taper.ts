import { normalCdf } from "./special.js";

const tapers = new Map<number, Float64Array>();

/**
 * Weights that fall smoothly from 1 to 0 over a power-of-two length. The tapered sum of a slowly fading oscillation
 * converges faster than any power of the length. They follow a normal distribution function in √n, because that is how
 * the phase of a Laguerre polynomial grows.
 */
export function taper(length: number): Float64Array {
  const weights =
    tapers.get(length) ?? new Float64Array(length).map((_, n) => normalCdf(18 * (0.56 - Math.sqrt(n / length))));
  tapers.set(length, weights);
  return weights;
}
