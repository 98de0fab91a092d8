// The kernel in WebAssembly SIMD, built from assembly/. Its series are views of the module's memory.
import { readFileSync } from "node:fs";
import { fftSize } from "./fft-size.js";
import { type Kernel, MAX_TERMS, SMALLEST_FACTOR } from "./kernel.js";

/** The exports of assembly/kernel.ts. Series are passed by address. */
interface Exports {
  memory: { buffer: ArrayBuffer };
  setUp(capacity: number): number;
  newSeries(): number;
  addProduct(
    p: number,
    q: number,
    diagonal: number,
    series: number,
    inputs: number,
    target: number,
    outputs: number,
    sign: number,
    fftSize: number,
  ): void;
  decay(source: number, target: number, terms: number, ratio: number, floor: number): void;
  copy(source: number, terms: number, target: number, length: number): void;
  norm(series: number, terms: number): number;
}

// Node's type declarations leave WebAssembly to the DOM's.
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object) => { exports: Exports };
    }
  | undefined;

/** Undefined where the runtime has no WebAssembly SIMD. */
export function simdKernel(): Kernel | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  const bytes = readFileSync(new URL("../../dist/kernel.wasm", import.meta.url));
  if (!WebAssembly.validate(bytes)) return undefined;
  const wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  const sums = new Float64Array(wasm.memory.buffer, wasm.setUp(MAX_TERMS), 2);
  const newSeries = () => new Float64Array(wasm.memory.buffer, wasm.newSeries(), MAX_TERMS);
  const matrix = { p: newSeries(), q: newSeries(), diagonal: newSeries() };
  const [p, q, diagonal] = [matrix.p.byteOffset, matrix.q.byteOffset, matrix.diagonal.byteOffset];
  return {
    newSeries,
    matrix,
    sums,
    addProduct: (series, inputs, target, outputs, sign) =>
      wasm.addProduct(
        p,
        q,
        diagonal,
        series.byteOffset,
        inputs,
        target.byteOffset,
        outputs,
        sign,
        fftSize(inputs, outputs),
      ),
    decay: (source, target, terms, ratio) =>
      wasm.decay(source.byteOffset, target.byteOffset, terms, ratio, SMALLEST_FACTOR),
    copy: (source, terms, target, length) => wasm.copy(source.byteOffset, terms, target.byteOffset, length),
    norm: (series, terms) => wasm.norm(series.byteOffset, terms),
  };
}
