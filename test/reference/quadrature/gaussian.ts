import { gaussRule } from "../numerics.js";
import type { Model } from "../types.js";
import { DEVIATIONS, type Diffusion, type Transition } from "./diffusion.js";

/**
 * Vasicek and Hull-White as r = mean(t) + x, with dx = −κx dt + σ(t) dW from x = 0.
 * The pair (x, ∫x dt) is jointly normal, and its moments are integrated numerically, so any κ will do.
 */
export function gaussianDiffusion(model: Model, maturity: number): Diffusion {
  const { kappa } = model;
  const steps = model.type === "hullWhite" ? (model.sigmaSteps ?? []) : [];
  const volatilities = [{ time: 0, sigma: model.sigma }, ...steps.toSorted((a, b) => a.time - b.time)];
  const level = model.type === "hullWhite" ? 0 : model.theta;
  const offset = model.type === "hullWhite" ? 0 : (model.state ?? model.shortRate ?? NaN) - level;
  const duration = (span: number) => (kappa === 0 ? span : -Math.expm1(-kappa * span) / kappa);

  function moments(from: number, to: number) {
    let [ofState, joint, ofIntegral] = [0, 0, 0];
    volatilities.forEach(({ time, sigma }, i) => {
      const [nearest, farthest] = [to - Math.min(to, volatilities[i + 1]?.time ?? to), to - Math.max(from, time)];
      if (farthest <= nearest) return;
      const panels = 1 + Math.floor((Math.abs(kappa) * (farthest - nearest)) / 4);
      const length = (farthest - nearest) / panels;
      for (let panel = 0; panel < panels; panel++) {
        for (const { node, weight } of gaussRule(nearest + panel * length, nearest + (panel + 1) * length)) {
          const [onState, onIntegral] = [sigma * Math.exp(-kappa * node), sigma * duration(node)];
          ofState += weight * onState * onState;
          joint += weight * onState * onIntegral;
          ofIntegral += weight * onIntegral * onIntegral;
        }
      }
    });
    return { ofState, joint, ofIntegral };
  }

  function transition(from: number, to: number): Transition {
    const { ofState, joint, ofIntegral } = moments(from, to);
    const [growth, exposure, width] = [Math.exp(-kappa * (to - from)), duration(to - from), Math.sqrt(ofState)];
    const logDiscount = ofIntegral / 2 - level * (to - from) - offset * Math.exp(-kappa * from) * exposure;
    const scale = 1 / (width * Math.sqrt(2 * Math.PI));
    // A bond's value grows as rates fall, which draws the states that matter down by this much.
    const tilt = duration(maturity - to) * ofState;
    return {
      width,
      reach: (start) => [
        start * growth - joint - tilt - DEVIATIONS * width,
        start * growth - joint + DEVIATIONS * width,
      ],
      density(start, end) {
        const miss = end - start * growth + joint;
        return scale * Math.exp(logDiscount - exposure * start - (miss * miss) / (2 * ofState));
      },
      certain: width === 0 ? { discount: (start) => Math.exp(logDiscount - exposure * start), growth } : undefined,
    };
  }

  return {
    start: 0,
    transition,
    shortRate: (x, time) => level + offset * Math.exp(-kappa * time) + x,
    rateRises: true,
  };
}
