import { type CutMatrices, MAX_TERMS } from "../math/kernel.js";
import { newSeries } from "../math/series.js";
import { normalCdf, normalDensity } from "../math/special.js";
import type { Basis, Reading } from "./basis.js";

/** √(n + 1) and its reciprocal. */
const ROOTS = newSeries();
export const INVERSE_ROOTS = newSeries();
for (let n = 0; n < MAX_TERMS; n++) INVERSE_ROOTS[n] = 1 / (ROOTS[n] = Math.sqrt(n + 1));

/** He_n(x)/√n! under the standard normal density: √(n+1) P_(n+1) = x P_n − P_n′, and P_(n+1)′ = √(n+1) P_n. */
class Hermite implements Basis {
  readonly shape = undefined;

  weight(x: number): number {
    return normalDensity(x);
  }

  turningOrder(x: number): number {
    return (x * x) / 4;
  }

  read(series: Float64Array, terms: number, x: number, into: Reading): void {
    let p = 1;
    let q = 0;
    let value = 0;
    let slope = 0;
    let moment = 0;
    for (let n = 0; n < terms; n++) {
      const term = series[n] * p;
      value += term;
      moment += n * term;
      slope += series[n] * q;
      const next = x * INVERSE_ROOTS[n] * p - INVERSE_ROOTS[n] * q;
      q = ROOTS[n] * p;
      p = next;
    }
    into.value = value;
    into.slope = slope;
    into.curvature = x * slope - moment;
  }

  tabulate(x: number, scale: number, terms: number, into: CutMatrices, offset: number): void {
    const { p: values, q: slopes, diagonal } = into;
    let p = scale;
    let q = 0;
    let below = normalCdf(x);
    for (let n = 0; n < terms; n++) {
      values[offset + n] = p;
      slopes[offset + n] = q;
      diagonal[offset + n] = below;
      const next = x * INVERSE_ROOTS[n] * p - INVERSE_ROOTS[n] * q;
      below -= next * p * INVERSE_ROOTS[n];
      q = ROOTS[n] * p;
      p = next;
    }
  }
}

export const hermite: Basis = new Hermite();
