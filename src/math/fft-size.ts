// The choice between plain loops and the FFT for a product with the Toeplitz kernel 1/(n − m).

/** One of an FFT convolution's S log₂ S steps takes as long as this many multiply-adds of the loops, by measurement. */
const STEP_COST = 2.3;
/** A convolution a little too short wraps around only in two corners, which are cheaper to mend than to double it. */
const STRETCH = 1.375;

/** The size S of the circular convolution, or 0 where the loops are faster. It is exact for |n − m| < S/2. */
export function fftSize(inputs: number, outputs: number): number {
  const longest = Math.max(inputs, outputs, 16);
  const half = 1 << (31 - Math.clz32(longest));
  const size = longest <= (half <= 128 ? STRETCH * half : half + 64) ? 2 * half : 4 * half;
  return inputs * outputs < fftOperations(size) ? 0 : size;
}

const fftOperations = (size: number) => STEP_COST * size * (31 - Math.clz32(size));

export function productOperations(inputs: number, outputs: number): number {
  const size = fftSize(inputs, outputs);
  if (size === 0) return inputs * outputs;
  return fftOperations(size) + (Math.max(inputs - size / 2, 0) ** 2 + Math.max(outputs - size / 2, 0) ** 2);
}
