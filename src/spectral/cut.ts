import { productOperations } from "../math/fft-size.js";
import { MAX_TERMS } from "../math/kernel.js";
import { kernel } from "../math/series.js";
import type { Basis } from "./basis.js";

const { matrices, sums } = kernel;

/** The matrices' first half is for the cut in hand, and the second keeps one pass's cuts for its transpose. */
const SCRATCH = 0;
let nextKept = MAX_TERMS;

export function forgetCuts(): void {
  nextKept = MAX_TERMS;
}

/** Tabulates the cut below a point, and keeps it until `forgetCuts` if there is room. Returns where it is. */
export function keepCut(basis: Basis, point: number, terms: number): number {
  if (nextKept + terms > 2 * MAX_TERMS) return cutAt(basis, point, terms);
  basis.tabulate(point, Math.sqrt(basis.weight(point)), terms, matrices, nextKept);
  return (nextKept += terms) - terms;
}

/** The same for the moment only, unless `keepCut` has it. */
export function cutAt(basis: Basis, point: number, terms: number, kept = SCRATCH): number {
  if (kept === SCRATCH) basis.tabulate(point, Math.sqrt(basis.weight(point)), terms, matrices, SCRATCH);
  return kept;
}

/**
 * Adds to `target` the first `outputs` coefficients of sign·series·1{below the cut's point}.
 *
 * They are Σ π_mn series_m, and off the diagonal π_mn = (q_m p_n − p_m q_n)/(n − m), so two products with 1/(n − m) stand
 * in for the matrix. It is symmetric, and serves the forward pass as well.
 */
export function addCut(
  cut: number,
  series: Float64Array,
  inputs: number,
  target: Float64Array,
  outputs: number,
  sign: number,
): void {
  kernel.addProduct(cut, series, inputs, target, outputs, sign);
}

/** The value and the slope of the series that was last cut, at the cut, times the root of the weight. */
export const valueAtCut = () => sums[0];
export const slopeAtCut = () => sums[1];

/** The bare polynomials at a point, valid until the next cut. */
export function polynomialsAt(basis: Basis, point: number, terms: number): Float64Array {
  basis.tabulate(point, 1, terms, matrices, SCRATCH);
  return matrices.p;
}

/** The work of a cut: its product, and its passes over the terms. */
export const cutOperations = (inputs: number, outputs: number) =>
  productOperations(inputs, outputs) + 20 * Math.max(inputs, outputs) + 1500;
