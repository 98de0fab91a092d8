// How the dropped tail of a series falls with its length. The estimate and the choice of lengths share this one model.
import type { Decay } from "../models/dynamics.js";

/** Σ_(n≥N) (d_n/d_N)(N/n)^1.5, roughly: how many terms like the first dropped one the whole tail is worth. */
export function tailSpan(decay: Decay, terms: number, exponent: number): number {
  const rate = (decay.exponent(1.5 * terms) - exponent) / (0.5 * terms);
  return 0.5 + 1 / (rate + 0.5 / terms);
}

/** Σ_(n≥N) d_n/n²: a kink in the value has terms in n^(−5/4), and a step in the distribution terms in n^(−3/4). */
export function tailSize(decay: Decay, terms: number): number {
  const exponent = decay.exponent(terms);
  return (Math.exp(-exponent) * tailSpan(decay, terms, exponent)) / (terms * terms);
}

/** The next length to try: an eighth longer or so, and a multiple of 4. */
export const longer = (terms: number) => terms + 4 * (1 + (terms >> 5));
export const shorter = (terms: number) => terms - 4 * (1 + (terms >> 5));
