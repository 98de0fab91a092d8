import type { StationaryModel } from "../types.js";
import { besselKernel } from "./bessel.js";
import { DEVIATIONS, type Diffusion, type Transition } from "./diffusion.js";

/**
 * A process dy = (σ²(ν + 1)/2 − speed·y) dt + σ√y dW has the density c e^(−p² − q²) (q/p)^ν I_ν(2pq), with
 * c = 2·speed / σ²(1 − e^(−speed·t)), p² = c y₀ e^(−speed·t) and q² = c y.
 * The state here is √y, whose distribution is close to normal with a width that does not depend on the start.
 */
function scales(speed: number, sigma: number, span: number) {
  const c = (2 * speed) / (sigma * sigma * -Math.expm1(-speed * span));
  return { c, ofStart: Math.sqrt(c * Math.exp(-speed * span)), ofEnd: Math.sqrt(c) };
}

/** Where √y is centred, and how widely, once that density is multiplied by e^(−tilt·y). */
function bulk(c: number, p: number, order: number, tilt: number) {
  const tilted = c + tilt;
  const centre = Math.sqrt(((p * p * c) / tilted + order + 1) / tilted);
  const margin = DEVIATIONS / Math.sqrt(2 * tilted);
  return { low: Math.max(0, centre - margin), high: centre + margin };
}

/** By Girsanov's theorem, discounting at y changes the speed to √(κ² + 2σ²) and leaves a factor on each end. */
export function cirDiffusion({ kappa, theta, sigma, shortRate, state }: StationaryModel, maturity: number): Diffusion {
  const speed = Math.sqrt(kappa * kappa + 2 * sigma * sigma);
  const longDuration = 2 / (speed + kappa);
  const shape = (2 * kappa * theta) / (sigma * sigma);
  const kernel = besselKernel(shape - 1, shape - 1);

  function transition(from: number, to: number): Transition {
    const { c, ofStart, ofEnd } = scales(speed, sigma, to - from);
    const accrual = kappa * theta * (to - from);
    const bondDuration = Math.min(longDuration, maturity - to);
    return {
      width: 1 / Math.sqrt(2 * c),
      shapeAtZero: shape,
      reach: (start) => [
        bulk(c, ofStart * start, shape - 1, bondDuration - longDuration).low,
        bulk(c, ofStart * start, shape - 1, -longDuration).high,
      ],
      density: (start, end) =>
        2 * c * end * kernel(ofStart * start, ofEnd * end, longDuration * (end * end - start * start - accrual)),
    };
  }
  return { start: Math.sqrt(state ?? shortRate ?? NaN), transition, shortRate: (u) => u * u, rateRises: true };
}

/** y = 1/r is a square-root process, and discounting at 1/y only raises the Bessel function's order (Yor's formula). */
export function threeHalvesDiffusion({ kappa, theta, sigma, shortRate, state }: StationaryModel): Diffusion {
  const order = (2 * kappa) / (sigma * sigma) + 1;
  const raisedOrder = Math.sqrt(order * order + 8 / (sigma * sigma));
  const kernel = besselKernel(order, raisedOrder);

  function transition(from: number, to: number): Transition {
    const { c, ofStart, ofEnd } = scales(kappa * theta, sigma, to - from);
    return {
      width: 1 / Math.sqrt(2 * c),
      shapeAtZero: (order + raisedOrder) / 2 + 1,
      reach: (start) => [bulk(c, ofStart * start, order, 0).low, bulk(c, ofStart * start, raisedOrder, 0).high],
      density: (start, end) => 2 * c * end * kernel(ofStart * start, ofEnd * end, 0),
    };
  }
  return {
    start: 1 / Math.sqrt(state ?? shortRate ?? NaN),
    transition,
    shortRate: (u) => 1 / (u * u),
    rateRises: false,
  };
}
