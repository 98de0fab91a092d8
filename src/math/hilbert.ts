import { plainHilbert } from "./hilbert-plain.js";
import { simdHilbert } from "./hilbert-simd.js";

/** The longest sequence that is transformed, and so the longest series. */
export const MAX_TERMS = 65536;

/** The discrete Hilbert transform, output_n = Σ_(m≠n) input_m/(n − m), of two interleaved sequences at once. */
export interface Hilbert {
  readonly input: Float64Array;
  readonly output: Float64Array;
  /** Reads `inputs` pairs and writes `outputs` pairs. It may overwrite the input. */
  transform(inputs: number, outputs: number): void;
}

export const hilbert: Hilbert = simdHilbert(MAX_TERMS) ?? plainHilbert(MAX_TERMS);
