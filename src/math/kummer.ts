import type { Budget } from "../budget.js";
import { logGammaRatio } from "./special.js";

const OPERATIONS_PER_TERM = 16;

/**
 * ln(w^a M(a, b, −w) Γ(b − a)/Γ(b)), for 0 < a < b and w > 0. It rises to 0 as w grows.
 *
 * By Kummer's transformation the function is w^a times the mean of Γ(b − a + k)/Γ(b + k) over a Poisson(w) count k: a sum
 * of positive terms, about 18√w of which matter.
 */
export function logScaledKummer(a: number, b: number, w: number, budget: Budget): number {
  if (w < 1e-300) return -Infinity;
  const asymptotic = w > 40 + b ? asymptoticSum(a, b, w) : NaN;
  if (asymptotic > 0) return Math.log(asymptotic);
  budget.spend(OPERATIONS_PER_TERM * 18 * (Math.sqrt(w) + a + 1));
  const mode = Math.floor(w);
  let mass = 1;
  let sum = 1;
  for (let k = mode, chance = 1, term = 1; chance > 1e-18; k++) {
    const step = w / (k + 1);
    mass += chance *= step;
    sum += term *= (step * (b - a + k)) / (b + k);
  }
  for (let k = mode, chance = 1, term = 1; k > 0 && term > 1e-18; k--) {
    const step = k / w;
    mass += chance *= step;
    sum += term *= (step * (b + k - 1)) / (b - a + k - 1);
  }
  return a * Math.log(w) + logGammaRatio(b + mode, -a) + Math.log(sum / mass);
}

/** Σ (a)_k (a − b + 1)_k/(k! w^k), or NaN unless its terms fall steadily below rounding. */
function asymptoticSum(a: number, b: number, w: number): number {
  let sum = 1;
  for (let k = 0, term = 1; Math.abs(term) > 1e-17; k++) {
    const ratio = ((a + k) * (a - b + 1 + k)) / ((k + 1) * w);
    if (!(Math.abs(ratio) < 0.8)) return NaN;
    sum += term *= ratio;
  }
  return sum;
}
