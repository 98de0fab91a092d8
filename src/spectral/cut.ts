import { fftSteps } from "../math/fft-size.js";
import { FFT_STEP_COST } from "../math/hilbert-simd.js";
import { hilbert, MAX_TERMS } from "../math/hilbert.js";
import type { Basis, Functions } from "./basis.js";

export const newSeries = () => new Float64Array(MAX_TERMS);

const { input, output } = hilbert;
const p = newSeries();
const q = newSeries();
const below = newSeries();
const functions: Functions = { p, q, below };

/** What the last cut saw at its point. `value` and `slope` are the series' own, times the root of the weight. */
export const lastCut = { value: NaN, slope: NaN };

/**
 * Adds to `target` the first `outputs` coefficients of sign·series·1{below the point}.
 *
 * They are Σ π_mn series_m, and off the diagonal π_mn = (q_m p_n − p_m q_n)/(n − m), so two Hilbert transforms stand in
 * for the matrix. It is symmetric, and serves the forward pass as well.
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
  basis.tabulate(point, Math.sqrt(basis.weight(point)), Math.max(inputs, outputs), functions);
  let value = 0;
  let slope = 0;
  for (let m = 0; m < inputs; m++) {
    slope += input[2 * m] = q[m] * series[m];
    value += input[2 * m + 1] = p[m] * series[m];
  }
  lastCut.value = value;
  lastCut.slope = slope;
  hilbert.transform(inputs, outputs);
  const shared = Math.min(inputs, outputs);
  for (let n = 0; n < shared; n++) {
    target[n] += sign * (p[n] * output[2 * n] - q[n] * output[2 * n + 1] + below[n] * series[n]);
  }
  for (let n = shared; n < outputs; n++) target[n] += sign * (p[n] * output[2 * n] - q[n] * output[2 * n + 1]);
}

/** The bare polynomials at a point, valid until the next cut. */
export function polynomialsAt(basis: Basis, point: number, terms: number): Float64Array {
  basis.tabulate(point, 1, terms, functions);
  return p;
}

/** The work of a cut: its transform, and its passes over the terms. */
export const cutOperations = (inputs: number, outputs: number) =>
  Math.min(inputs * outputs, FFT_STEP_COST * fftSteps(inputs, outputs)) + 30 * Math.max(inputs, outputs) + 1500;
