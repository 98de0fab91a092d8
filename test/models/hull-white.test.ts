import { describe, expect, test } from "vitest";
import { price } from "../../src/index.js";
import { normalCdf } from "../../src/math/special.js";
import { bondOf, rightAt } from "../bonds-by-time.js";

const curve = { type: "flat", rate: 0.05 } as const;

/** Jamshidian's (1989) call on a five-year zero, struck at 82 in a year, given the short rate's variance then. */
function callOnZero(kappa, variance) {
  const deviation = Math.sqrt(variance) * (kappa === 0 ? 4 : -Math.expm1(-4 * kappa) / kappa);
  const [bond, strike] = [100 * Math.exp(-0.25), 82 * Math.exp(-0.05)];
  const d = Math.log(bond / strike) / deviation + deviation / 2;
  return bond * normalCdf(d) - strike * normalCdf(d - deviation);
}

const optionValue = (model) =>
  price({
    bond: { type: "cashflows", maturity: 5, coupons: [], call: rightAt([1], 82) },
    model: { type: "hullWhite", ...model },
    curve,
    tolerance: 1e-8,
  }).prices.optionValue;

describe("under Hull-White", () => {
  test.each([-0.2, 0, 0.08, 20])("a European call has Jamshidian's value at κ = %d", (kappa) => {
    const variance = 0.02 ** 2 * (kappa === 0 ? 1 : -Math.expm1(-2 * kappa) / (2 * kappa));
    expect(optionValue({ kappa, sigma: 0.02 })).toBeCloseTo(callOnZero(kappa, variance), 8);
  });

  test("each volatility counts from its own time, in whatever order they come", () => {
    const sigmaSteps = [
      { time: 3, sigma: 0.3 },
      { time: 0.75, sigma: 0.02 },
      { time: 0.25, sigma: 0.01 },
    ];
    const variance = 0.5 * 0.01 ** 2 + 0.25 * 0.02 ** 2;
    expect(optionValue({ kappa: 0, sigma: 0, sigmaSteps })).toBeCloseTo(callOnZero(0, variance), 8);
  });

  test("without volatility the issuer calls on the date that costs it least", () => {
    const bond = bondOf(5, { call: { schedule: [1, 2, 3].map((time, i) => ({ time, price: [100, 97, 99][i] })) } });
    const { prices, boundaries } = price({ bond, model: { type: "hullWhite", kappa: 0.03, sigma: 0 }, curve });
    const coupons = [0.5, 1, 1.5, 2].reduce((sum, time) => sum + 2.25 * Math.exp(-0.05 * time), 0);
    expect(prices.dirty).toBeCloseTo(coupons + 97 * Math.exp(-0.1), 12);
    expect(boundaries.slice(0, 2).map(({ exercise }) => exercise)).toEqual(["never", "always"]);
  });
});
