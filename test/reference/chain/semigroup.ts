import { memoize } from "../memoize.js";
import type { Chain } from "./birth-death.js";
import type { Clock } from "./clock.js";
import { add, affine, exp, modulus, over, times, type Complex } from "./complex.js";
import { lowestEigenvalue, reciprocalPivots, sumOfResolvents, transposed, type Bands } from "./resolvent.js";

/** The hyperbola's lean from the vertical. Under π/4, because drift spreads A's resolvent away from the real axis. */
const LEAN = 0.65;

/**
 * The chain run on a random clock. Discounting over t is the matrix e^(−tφ(A)), and a function of A is Cauchy's
 * integral of its resolvent, here by the midpoint rule with the given `step` on a hyperbola around A's spectrum.
 * No eigenvector is ever formed.
 */
export function subordinate(chain: Chain, clock: Clock, step: number) {
  const lowest = lowestEigenvalue(chain);
  if (!(lowest > clock.singularity)) throw new RangeError("Bond prices are infinite under this clock.");
  const phi = (lambda: Complex) => add(affine(clock.drift, lambda), clock.jumps(lambda));

  /** λ(s) = lowest + size × (sin(LEAN + is) − 1), upper half. */
  const hyperbola = memoize((size) =>
    memoize((k) => {
      const s = (k + 0.5) * step;
      const [cosh, sinh] = [Math.cosh(s), Math.sinh(s)];
      const lambda = affine(size, { re: Math.sin(LEAN) * cosh - 1, im: Math.cos(LEAN) * sinh }, lowest);
      const arc = affine((size * step) / Math.PI, { re: Math.sin(LEAN) * sinh, im: Math.cos(LEAN) * cosh });
      return { lambda, arc, pivots: reciprocalPivots(chain, lambda) };
    }),
  );

  /** As wide as it can be without meeting the clock's singularity or large values of e^(−tφ). */
  function sizeFor(span: number) {
    let size = Math.min(8, (lowest - clock.singularity) / 2);
    while (span * (phi({ re: lowest, im: 0 }).re - phi({ re: lowest - size, im: 0 }).re) > 2) size /= 2;
    return size;
  }
  const outside = (size: number) => lowest - 2 * size;

  function apply(f: (lambda: Complex) => Complex, size: number, bands: Bands, vector: Float64Array) {
    const terms = [];
    // Subtracting the resolvent of a point outside adds nothing, and makes the integral converge where f does not decay.
    let identity = 0;
    for (let k = 0, remainder = 1; remainder > 1e-14; k++) {
      const { lambda, arc, pivots } = hyperbola(size)(k);
      const value = f(lambda);
      const weight = times(value, arc);
      terms.push({ weight, pivots });
      identity += over(weight, affine(1, lambda, -outside(size))).im;
      remainder = modulus(value) / Math.max(1, modulus(lambda));
    }
    return sumOfResolvents(bands, terms, vector).map((entry, i) => entry + identity * vector[i]);
  }

  const discounting = (bands: Bands) => (vector: Float64Array, span: number) =>
    apply((lambda) => exp(affine(-span, phi(lambda))), sizeFor(span), bands, vector);

  /** φ(A)·1, as drift × rate + g(A)(rate − p) with g = jumps / (λ − p), which stays bounded. */
  function shortRates() {
    const size = sizeFor(1);
    const bounded = (lambda: Complex) => over(clock.jumps(lambda), affine(1, lambda, -outside(size)));
    const ofJumps = apply(
      bounded,
      size,
      chain,
      chain.rates.map((rate) => rate - outside(size)),
    );
    return ofJumps.map((part, i) => part + clock.drift * chain.rates[i]);
  }

  return { valuesBack: discounting(chain), statePricesOn: discounting(transposed(chain)), shortRates: shortRates() };
}
