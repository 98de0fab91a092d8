import { LazyTable } from "../math/lazy-table.js";
import { closed, tag } from "../schemas/fields.js";
import { gammaOfPoint, Laguerre, pointOfGamma } from "../spectral/laguerre.js";
import { buildDiffusion } from "./diffusion.js";
import type { Family } from "./family.js";
import { diffusionFields, levelSigma } from "./fields.js";
import { SMALLEST_POINT, SquareRoot, squareRootRegion, type SquareRootSpectrum } from "./square-root.js";

const schema = closed("CirModel", "A square-root short rate, which reflects at 0 when Feller's condition fails.", {
  type: tag("cir"),
  sigma: levelSigma("σ, per √year: the short rate's absolute volatility is σ√r.", 5),
  ...diffusionFields({ exclusiveMinimum: 0 }, { minimum: 0 }),
});

/** With γ = √(κ² + 2σ²): z = 2γx/σ², b = 2κθ/σ², and 1/φ₀ ∝ e^(cz) for c = (γ − κ)/2γ. */
function spectrumOf(kappa: number, theta: number, sigma: number): SquareRootSpectrum {
  const variance = sigma * sigma;
  const gamma = Math.sqrt(kappa * kappa + 2 * variance);
  const shape = (2 * kappa * theta) / variance;
  const c = variance / (gamma * (gamma + kappa));
  const ground = shape * c * gamma;
  const perState = (2 * gamma) / variance;
  const unitRatioAt = (scale: number) => (-c * scale) / (1 - c * scale);
  const logNorm = shape * Math.log1p(-c);
  return {
    basis: new Laguerre(shape),
    rising: true,
    ground,
    gap: gamma,
    unitRatio: unitRatioAt(1),
    growth: new LazyTable((table, from) => {
      for (let n = from; n < table.length; n++) table[n] = Math.sqrt((n + shape) / (n + 1));
    }),
    lowestState: 0,
    typicalState: shape / perState,
    pointOf: (state) => Math.max(pointOfGamma(perState * state), SMALLEST_POINT),
    stateOf: (point) => gammaOfPoint(point) / perState,
    logGround: (state) => -logNorm - c * perState * state,
    region: squareRootRegion(shape, shape, c),
    maxScale: Math.max(1, 1 / (4 * c)),
    logUnitAt: (scale) => logNorm - shape * Math.log1p(-c * scale),
    unitRatioAt,
    logDiscount(state, time) {
      const forgotten = -Math.expm1(-gamma * time);
      return -ground * time - shape * Math.log1p(-c * forgotten) - (state * forgotten) / (gamma * (1 - c * forgotten));
    },
  };
}

export const cir: Family<typeof schema> = {
  name: "Cox-Ingersoll-Ross",
  dynamics: "dr = κ(θ − r) dt + σ√r dW",
  schema,
  example: { type: "cir", kappa: 0.3, theta: 0.05, sigma: 0.08, shortRate: 0.04 },
  build(model, setting) {
    const spectrum = spectrumOf(model.kappa, model.theta, model.sigma);
    return buildDiffusion(
      model,
      setting,
      () => spectrum,
      (state) => new SquareRoot(spectrum, state),
    );
  },
};
