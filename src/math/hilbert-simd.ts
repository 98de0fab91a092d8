import { readFileSync } from "node:fs";
import { fftSize, fftSteps } from "./fft-size.js";
import type { Hilbert } from "./hilbert.js";

/** One step of the FFT takes as long as this many of the loops', by measurement. */
export const FFT_STEP_COST = 3;

/** The exports of assembly/hilbert.ts. */
interface Kernel {
  memory: { buffer: ArrayBuffer };
  allocate(capacity: number): void;
  inputAddress(): number;
  outputAddress(): number;
  byLoops(inputs: number, outputs: number): void;
  byFft(inputs: number, size: number): void;
}

// Node's type declarations leave WebAssembly to the DOM's.
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object) => { exports: Kernel };
    }
  | undefined;

/** The transform in WebAssembly SIMD, unless the runtime lacks it or EIGENBOND_SIMD is `off`. */
export function simdHilbert(capacity: number): Hilbert | undefined {
  if (typeof WebAssembly === "undefined" || process.env["EIGENBOND_SIMD"] === "off") return undefined;
  const bytes = readFileSync(new URL("../../dist/hilbert.wasm", import.meta.url));
  if (!WebAssembly.validate(bytes)) return undefined;
  const kernel = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  kernel.allocate(capacity);
  return {
    input: new Float64Array(kernel.memory.buffer, kernel.inputAddress(), 4 * capacity),
    output: new Float64Array(kernel.memory.buffer, kernel.outputAddress(), 4 * capacity),
    transform(inputs, outputs) {
      if (inputs * outputs < FFT_STEP_COST * fftSteps(inputs, outputs)) kernel.byLoops(inputs, outputs);
      else kernel.byFft(inputs, fftSize(inputs, outputs));
    },
  };
}
