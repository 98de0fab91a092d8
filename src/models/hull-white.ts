import Type from "typebox";
import { inconsistent } from "../problem.js";
import { closed, rows, tag, years } from "../schemas/fields.js";
import type { Family } from "./family.js";
import { gaussianSigma, MAX_KAPPA } from "./fields.js";
import { Gaussian } from "./gaussian.js";

const SigmaStep = closed("SigmaStep", "A change of volatility.", {
  time: years("When this volatility comes into force, in years from the valuation date."),
  sigma: gaussianSigma({ minimum: 0 }),
});

const schema = closed("HullWhiteModel", "Gaussian short rates, fitted to the request's `curve`, which is required.", {
  type: tag("hullWhite"),
  kappa: Type.Number({
    description: "κ, the speed of mean reversion, per year. It may be zero or negative.",
    minimum: -MAX_KAPPA,
    maximum: MAX_KAPPA,
  }),
  sigma: gaussianSigma({ minimum: 0 }),
  sigmaSteps: Type.Optional(
    rows(SigmaStep, "Later volatilities, each in force from its `time`. `sigma` holds until the first."),
  ),
});

function inOrder(steps: { time: number; sigma: number }[]) {
  const sorted = steps.map((step, row) => ({ ...step, row })).sort((a, b) => a.time - b.time);
  const repeat = sorted.findIndex((step, k) => k > 0 && step.time === sorted[k - 1].time);
  if (repeat < 0) return sorted;
  const message = `Two steps start at time ${sorted[repeat].time}. Send one for each time.`;
  const clash = sorted.slice(repeat - 1, repeat + 1);
  throw inconsistent(...clash.map(({ row }) => ({ path: `/model/sigmaSteps/${row}/time`, message })));
}

export const hullWhite: Family<typeof schema> = {
  name: "Hull-White",
  dynamics: "dr = (θ(t) − κr) dt + σ(t) dW, with θ(t) fitted to the curve",
  schema,
  example: { type: "hullWhite", kappa: 0.03, sigma: 0.01 },
  build({ kappa, sigma, sigmaSteps }, { market, maturity }) {
    if (!market) {
      const message = 'hullWhite is fitted to a curve. Send one, such as {"type": "flat", "rate": 0.04}.';
      throw inconsistent({ path: "/curve", message });
    }
    const volatilities = [{ time: 0, sigma }, ...(sigmaSteps ? inOrder(sigmaSteps) : [])];
    return new Gaussian({ kappa, volatilities, curve: market, hasState: false, maturity });
  },
};
