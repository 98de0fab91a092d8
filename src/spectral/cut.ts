import { productOperations } from "../math/fft-size.js";
import { kernel } from "../math/series.js";
import type { Basis } from "./basis.js";

const { matrix, sums } = kernel;

/**
 * Adds to `target` the first `outputs` coefficients of sign·series·1{below the point}.
 *
 * They are Σ π_mn series_m, and off the diagonal π_mn = (q_m p_n − p_m q_n)/(n − m), so two products with 1/(n − m) stand
 * in for the matrix. It is symmetric, and serves the forward pass as well.
 */
export function addCut(
  basis: Basis,
  point: number,
  series: Float64Array,
  inputs: number,
  target: Float64Array,
  outputs: number,
  sign: number,
): void {
  basis.tabulate(point, Math.sqrt(basis.weight(point)), Math.max(inputs, outputs), matrix);
  kernel.addProduct(series, inputs, target, outputs, sign);
}

/** The value and the slope of the series that was last cut, at the cut, times the root of the weight. */
export const valueAtCut = () => sums[0];
export const slopeAtCut = () => sums[1];

/** The bare polynomials at a point, valid until the next cut. */
export function polynomialsAt(basis: Basis, point: number, terms: number): Float64Array {
  basis.tabulate(point, 1, terms, matrix);
  return matrix.p;
}

/** The work of a cut: its product, and its passes over the terms. */
export const cutOperations = (inputs: number, outputs: number) =>
  productOperations(inputs, outputs) + 20 * Math.max(inputs, outputs) + 1500;
