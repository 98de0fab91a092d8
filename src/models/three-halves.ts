import type { Budget } from "../budget.js";
import { logScaledKummer } from "../math/kummer.js";
import { LazyTable } from "../math/lazy-table.js";
import { logGammaRatio } from "../math/special.js";
import { closed, tag } from "../schemas/fields.js";
import { gammaOfPoint, Laguerre, pointOfGamma } from "../spectral/laguerre.js";
import { buildDiffusion } from "./diffusion.js";
import type { Family } from "./family.js";
import { diffusionFields, levelSigma } from "./fields.js";
import { SquareRoot, squareRootRegion, type SquareRootSpectrum } from "./square-root.js";

const schema = closed("ThreeHalvesModel", "A positive short rate whose volatility and reversion grow with its level.", {
  type: tag("threeHalves"),
  sigma: levelSigma("σ, per √year: the short rate's absolute volatility is σ r^1.5.", 50),
  ...diffusionFields({ exclusiveMinimum: 0 }, { exclusiveMinimum: 0 }),
});

/** z = β/x with β = 2κθ/σ², b = 2m + 1 with m² = (κ/σ² + ½)² + 2/σ², and 1/φ₀ ∝ z^(−a) for a = m − κ/σ² − ½. */
function spectrumOf(kappa: number, theta: number, sigma: number, budget: Budget): SquareRootSpectrum {
  const variance = sigma * sigma;
  const offset = kappa / variance + 0.5;
  const m = Math.sqrt(offset * offset + 2 / variance);
  const a = 2 / variance / (m + offset);
  const shape = 2 * m + 1;
  const gap = kappa * theta;
  const beta = (2 * gap) / variance;
  const logNorm = logGammaRatio(shape, -a);
  return {
    basis: new Laguerre(shape),
    rising: false,
    ground: a * gap,
    gap,
    unitRatio: 1,
    growth: new LazyTable((table, from) => {
      for (let n = from; n < table.length; n++) table[n] = (n + a) / Math.sqrt((n + 1) * (n + shape));
    }),
    lowestState: 0,
    typicalState: beta / shape,
    pointOf: (state) => pointOfGamma(beta / state),
    stateOf: (point) => beta / gammaOfPoint(point),
    logGround: (state) => logNorm + a * Math.log(beta / state),
    region: squareRootRegion(shape, shape - a, 0),
    maxScale: Infinity,
    logUnitAt: (scale) => -a * Math.log(scale),
    unitRatioAt: () => 1,
    // Ahn and Gao's bond, in Kummer's function.
    logDiscount: (state, time) => logScaledKummer(a, shape, beta / state / Math.expm1(gap * time), budget),
  };
}

export const threeHalves: Family<typeof schema> = {
  name: "3/2",
  dynamics: "dr = κ(θ − r) r dt + σ r^1.5 dW",
  schema,
  example: { type: "threeHalves", kappa: 6, theta: 0.055, sigma: 1.2, shortRate: 0.04 },
  build(model, setting) {
    const spectrum = spectrumOf(model.kappa, model.theta, model.sigma, setting.budget);
    return buildDiffusion(
      model,
      setting,
      () => spectrum,
      (state) => new SquareRoot(spectrum, state),
    );
  },
};
