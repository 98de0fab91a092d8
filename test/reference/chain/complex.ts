export interface Complex {
  re: number;
  im: number;
}

/** a·z + b, for real a and b. */
export const affine = (a: number, z: Complex, b = 0): Complex => ({ re: a * z.re + b, im: a * z.im });
export const add = (z: Complex, w: Complex): Complex => ({ re: z.re + w.re, im: z.im + w.im });
export const times = (z: Complex, w: Complex): Complex => ({
  re: z.re * w.re - z.im * w.im,
  im: z.re * w.im + z.im * w.re,
});
export const modulus = (z: Complex) => Math.hypot(z.re, z.im);
export const over = (z: Complex, w: Complex) =>
  affine(1 / (w.re * w.re + w.im * w.im), times(z, { re: w.re, im: -w.im }));
export const exp = (z: Complex) => affine(Math.exp(z.re), { re: Math.cos(z.im), im: Math.sin(z.im) });
export const log = (z: Complex): Complex => ({ re: Math.log(modulus(z)), im: Math.atan2(z.im, z.re) });
export const power = (z: Complex, exponent: number) => exp(affine(exponent, log(z)));
