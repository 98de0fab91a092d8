import FFT from "fft.js";
import { fftSize, fftSteps } from "./fft-size.js";
import type { Hilbert } from "./hilbert.js";

/** One step of the FFT takes as long as this many of the loops', by measurement. */
const FFT_STEP_COST = 4;

/** The transform in plain JavaScript, for a runtime without WebAssembly SIMD. */
export function plainHilbert(capacity: number): Hilbert {
  const input = new Float64Array(4 * capacity);
  const output = new Float64Array(4 * capacity);
  const reciprocal = new Float64Array(2 * capacity + 2).map((_, j) => (j === capacity ? 0 : 1 / (j - capacity)));
  const plans = new Map<number, { fft: FFT; spectrum: Float64Array; result: Float64Array }>();

  function byLoops(inputs: number, outputs: number): void {
    for (let n = 0; n < outputs; n += 2) {
      let a = 0;
      let b = 0;
      let nextA = 0;
      let nextB = 0;
      for (let m = 0; m < inputs; m++) {
        const weight = reciprocal[capacity + n - m];
        const nextWeight = reciprocal[capacity + n - m + 1];
        a += weight * input[2 * m];
        b += weight * input[2 * m + 1];
        nextA += nextWeight * input[2 * m];
        nextB += nextWeight * input[2 * m + 1];
      }
      output[2 * n] = a;
      output[2 * n + 1] = b;
      output[2 * n + 2] = nextA;
      output[2 * n + 3] = nextB;
    }
  }

  function planFor(size: number) {
    // The inverse transform scales the whole of the array that it is given, so it gets a view.
    const plan = { fft: new FFT(size), spectrum: new Float64Array(2 * size), result: output.subarray(0, 2 * size) };
    const kernel = new Float64Array(2 * size);
    for (let j = 1; j < size / 2; j++) {
      kernel[2 * j] = 1 / j;
      kernel[2 * (size - j)] = -1 / j;
    }
    plan.fft.transform(plan.spectrum, kernel);
    plans.set(size, plan);
    return plan;
  }

  // The two sequences ride as real and imaginary parts. The kernel is odd, so its spectrum is imaginary.
  function byFft(inputs: number, size: number): void {
    const { fft, spectrum, result } = plans.get(size) ?? planFor(size);
    input.fill(0, 2 * inputs, 2 * size);
    fft.transform(result, input);
    for (let j = 0; j < 2 * size; j += 2) {
      input[j] = -spectrum[j + 1] * output[j + 1];
      input[j + 1] = spectrum[j + 1] * output[j];
    }
    fft.inverseTransform(result, input);
  }

  return {
    input,
    output,
    transform(inputs, outputs) {
      if (inputs * outputs < FFT_STEP_COST * fftSteps(inputs, outputs)) byLoops(inputs, outputs);
      else byFft(inputs, fftSize(inputs, outputs));
    },
  };
}
