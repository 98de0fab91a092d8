/** The shortest power of two in which a circular convolution does not wrap around. */
export const fftSize = (inputs: number, outputs: number) => 2 << (32 - Math.clz32(Math.max(inputs, outputs, 8) - 1));

/** S log₂ S for that size S. */
export function fftSteps(inputs: number, outputs: number): number {
  const size = fftSize(inputs, outputs);
  return size * (31 - Math.clz32(size));
}
