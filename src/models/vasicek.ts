import { annuity } from "../math/special.js";
import { closed, tag } from "../schemas/fields.js";
import { hermite } from "../spectral/hermite.js";
import { buildDiffusion } from "./diffusion.js";
import type { ModelCurve } from "./dynamics.js";
import type { Family } from "./family.js";
import { diffusionFields, gaussianSigma } from "./fields.js";
import { Gaussian, HERMITE_GROWTH } from "./gaussian.js";
import type { Spectrum } from "./spectrum.js";

const schema = closed("VasicekModel", "A Gaussian short rate with constant parameters.", {
  type: tag("vasicek"),
  sigma: gaussianSigma({ exclusiveMinimum: 0 }),
  ...diffusionFields({ minimum: -1 }, { minimum: -1 }),
});

interface Parameters {
  kappa: number;
  theta: number;
  sigma: number;
}

/** ∫ H(w)² dw up to the time, for H(w) = (1 − e^(−κw))/κ. The closed form cancels when κt is small. */
function integratedSquare(kappa: number, time: number): number {
  const x = kappa * time;
  if (x > 0.5) {
    const h = annuity(kappa, time);
    return (time - h - (kappa * h * h) / 2) / (kappa * kappa);
  }
  let sum = 0;
  for (let n = 0, power = 1 / 6, twos = 4; Math.abs(power * twos) > 1e-18; power *= -x / (++n + 3), twos *= 2) {
    sum += power * (twos - 2);
  }
  return sum * time * time * time;
}

function curveFrom({ kappa, theta, sigma }: Parameters, state: number): ModelCurve {
  return {
    discount: (time) =>
      Math.exp(
        (theta - state) * annuity(kappa, time) - theta * time + 0.5 * sigma * sigma * integratedSquare(kappa, time),
      ),
    forward(time) {
      const h = annuity(kappa, time);
      return state + (theta - state) * kappa * h - 0.5 * (sigma * h) ** 2;
    },
  };
}

/** φ₀ ∝ e^(−x/κ) moves the stationary mean down by σ²/κ², and 1/φ₀ has the coefficients uⁿ/√n!. */
function spectrumOf({ kappa, theta, sigma }: Parameters): Spectrum {
  const deviation = sigma / Math.sqrt(2 * kappa);
  const mean = theta - (sigma / kappa) ** 2;
  const u = deviation / kappa;
  return {
    basis: hermite,
    rising: true,
    ground: theta - 0.5 * (sigma / kappa) ** 2,
    gap: kappa,
    unitRatio: u,
    growth: HERMITE_GROWTH,
    lowestState: -Infinity,
    typicalState: mean,
    pointOf: (state) => (state - mean) / deviation,
    stateOf: (point) => mean + deviation * point,
    logGround: (state) => 0.5 * u * u - (state - mean) / kappa,
    region(from, memory, deviations) {
      const variance = 1 - memory * memory;
      const [middle, tilt, width] = [from * memory, u * variance, Math.sqrt(variance)];
      const reach = deviations * width;
      return { centre: middle + tilt / 2, deviation: width, low: middle - reach, high: middle + tilt + reach };
    },
  };
}

export const vasicek: Family<typeof schema> = {
  name: "Vasicek",
  dynamics: "dr = κ(θ − r) dt + σ dW",
  schema,
  example: { type: "vasicek", kappa: 0.2, theta: 0.05, sigma: 0.01, shortRate: 0.04 },
  build: (model, setting) =>
    buildDiffusion(
      model,
      setting,
      () => spectrumOf(model),
      (state) =>
        new Gaussian({
          kappa: model.kappa,
          volatilities: [{ time: 0, sigma: model.sigma }],
          curve: curveFrom(model, state),
          hasState: true,
          maturity: setting.maturity,
        }),
    ),
};
