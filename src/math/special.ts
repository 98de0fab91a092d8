// Written here because @stdlib's gammainc 0.3.1 is wrong for large shapes (P(1000, 1003) comes out as 0.5308, not
// 0.5419), and CIR's shape often is large. The rest would bring 197 packages for two short functions.

const LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
const STIRLING_FROM = 12;
const UNIFORM_EXPANSION_FROM = 2e4;

/** ln Γ(x) less Stirling's formula, for x ≥ 12. */
function stirlingRemainder(x: number): number {
  const y = 1 / (x * x);
  return (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y * (1 / 1188 - (y * 691) / 360360))))) / x;
}

/** ln Γ(x), for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < STIRLING_FROM; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + LOG_SQRT_TWO_PI + stirlingRemainder(x) - Math.log(product);
}

/** ln(Γ(x + step)/Γ(x)), without the cancellation of two large logarithms. */
export function logGammaRatio(x: number, step: number): number {
  const end = x + step;
  if (Math.min(x, end) < STIRLING_FROM) return logGamma(end) - logGamma(x);
  const stirling = (end - 0.5) * Math.log1p(step / x) + step * (Math.log(x) - 1);
  return stirling + stirlingRemainder(end) - stirlingRemainder(x);
}

/** z/a − 1 − ln(z/a), accurate where z is near a. */
function logDeficit(a: number, z: number): number {
  const x = (z - a) / a;
  if (Math.abs(x) > 0.1) return x - Math.log(z / a);
  const t = x / (2 + x);
  const s = t * t;
  return t * (x - 2 * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s / 13))))));
}

/** ln(z^a e^(−z)/Γ(a)): the logarithm of z times the Gamma(a) density. */
export function logGammaKernel(a: number, z: number): number {
  if (a < STIRLING_FROM) return a * Math.log(z) - z - logGamma(a);
  return 0.5 * Math.log(a) - LOG_SQRT_TWO_PI - a * logDeficit(a, z) - stirlingRemainder(a);
}

/** The regularised lower incomplete gamma function P(a, z). */
export function gammaCdf(a: number, z: number): number {
  if (z <= 0) return 0;
  if (a >= UNIFORM_EXPANSION_FROM) return gammaCdfOfLargeShape(a, z);
  const kernel = Math.exp(logGammaKernel(a, z));
  if (z >= a + 6) return 1 - kernel * upperGammaFraction(a, z);
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) sum += term *= z / (a + k);
  return (kernel * sum) / a;
}

/** Legendre's continued fraction for Γ(a, z) e^z z^(−a), by Lentz's method. */
function upperGammaFraction(a: number, z: number): number {
  let denominator = z + 1 - a;
  let lower = 1 / denominator;
  let upper = Infinity;
  let fraction = lower;
  for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15; k++) {
    const numerator = k * (a - k);
    denominator += 2;
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    fraction *= change = lower * upper;
  }
  return fraction;
}

/** Temme's uniform expansion, where the series would take √a terms. Only |η| < 0.06 has any weight. */
function gammaCdfOfLargeShape(a: number, z: number): number {
  const eta = Math.sign(z - a) * Math.sqrt(2 * logDeficit(a, z));
  const x = eta * Math.sqrt(a);
  if (Math.abs(x) > 38) return x > 0 ? 1 : 0;
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta * (1 / 2835 - (eta * 139) / 777600))));
  const second = -1 / 540 + eta * (-1 / 288 + eta / 378);
  return normalCdf(x) - (normalDensity(x) * (first + (second + 25 / 6048 / a) / a)) / Math.sqrt(a);
}

const ODD_RECIPROCALS = new Float64Array(64).map((_, k) => 1 / (2 * k + 3));

export const normalDensity = (x: number) => Math.exp(-0.5 * x * x - LOG_SQRT_TWO_PI);

/** Φ(x): ½ + φ(x)(x + x³/3 + x⁵/15 + …) in the middle, and Γ(½, x²/2) in the tails. */
export function normalCdf(x: number): number {
  const square = x * x;
  if (square > 12) {
    const tail = 0.5 * Math.abs(x) * normalDensity(x) * upperGammaFraction(0.5, 0.5 * square);
    return x < 0 ? tail : 1 - tail;
  }
  let sum = 1;
  for (let k = 0, term = 1; term > 1e-17 * sum; k++) sum += term *= square * ODD_RECIPROCALS[k];
  return 0.5 + normalDensity(x) * x * sum;
}

/** (1 − e^(−rate·time))/rate, for a rate of any sign. */
export function annuity(rate: number, time: number): number {
  const exponent = rate * time;
  return Math.abs(exponent) < 1e-20 ? time : -Math.expm1(-exponent) / rate;
}
