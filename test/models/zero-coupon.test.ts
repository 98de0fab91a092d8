import { describe, expect, test } from "vitest";
import { Budget } from "../../src/budget.js";
import { price } from "../../src/index.js";
import { newSeries } from "../../src/math/series.js";
import { buildModel } from "../../src/models/catalogue.js";
import { blankReading } from "../../src/spectral/basis.js";
import { MODELS } from "../bonds-by-time.js";

/** Vasicek (1977). */
function vasicekBond({ kappa, theta, sigma }, rate, time) {
  const b = (1 - Math.exp(-kappa * time)) / kappa;
  return Math.exp((b - time) * (theta - sigma ** 2 / (2 * kappa ** 2)) - (sigma * b) ** 2 / (4 * kappa) - b * rate);
}

/** Cox, Ingersoll and Ross (1985). */
function cirBond({ kappa, theta, sigma }, rate, time) {
  const gamma = Math.sqrt(kappa ** 2 + 2 * sigma ** 2);
  const denominator = (gamma + kappa) * Math.expm1(gamma * time) + 2 * gamma;
  const a = ((2 * gamma * Math.exp(((kappa + gamma) * time) / 2)) / denominator) ** ((2 * kappa * theta) / sigma ** 2);
  return a * Math.exp((-2 * Math.expm1(gamma * time) * rate) / denominator);
}

const zeroPrice = (model, maturity) =>
  price({ model, bond: { type: "cashflows", maturity, coupons: [] }, tolerance: 1e-8 }).prices.dirty / 100;

/** A clock that runs at speed 1 and all but never jumps, so that the diffusion is priced from its stationary series. */
const steadyClock = { type: "compoundPoisson", drift: 1, intensity: 1e-15, jumpMean: 1 };
const series = newSeries();

describe.each([
  { name: "Vasicek", model: MODELS.vasicek, closedForm: vasicekBond },
  { name: "the paper's Vasicek", model: { ...MODELS.vasicek, kappa: 0.44, sigma: 0.13 }, closedForm: vasicekBond },
  { name: "CIR", model: MODELS.cir, closedForm: cirBond },
  { name: "CIR without Feller's condition", model: { ...MODELS.cir, sigma: 0.39 }, closedForm: cirBond },
  { name: "CIR of shape 1,200", model: { ...MODELS.cir, sigma: 0.005, shortRate: 0.048 }, closedForm: cirBond },
])("$name", ({ model, closedForm }) => {
  test.each([0.01, 1, 30])("has the closed form's %d-year bond, alone and from its stationary series", (time) => {
    const expected = closedForm(model, model.shortRate, time);
    expect(zeroPrice(model, time)).toBeCloseTo(expected, 11);
    expect(zeroPrice({ ...model, subordinator: steadyClock }, time)).toBeCloseTo(expected, 11);
  });

  test("has bonds in the moving basis whose ratio, at a future state, is the closed form's", () => {
    const dynamics = buildModel(model, { maturity: 10, market: undefined, precision: 1e-13, budget: new Budget() });
    const slice = dynamics.at(2);
    const point = slice.region(1).centre + 0.8;
    const valueOf = (due) => {
      const reading = blankReading();
      slice.bond(due).addTo(series.fill(0), 400, dynamics.curve.discount(due));
      dynamics.basis.read(series, 400, point, reading);
      return reading.value;
    };
    expect(valueOf(9) / valueOf(2)).toBeCloseTo(closedForm(model, slice.shortRate(point), 7), 11);
  });
});

test.each([0.01, 1, 30])(
  "the 3/2 model's %d-year bond is the same from Kummer's function and from its series",
  (time) => {
    const model = MODELS.threeHalves;
    expect(zeroPrice({ ...model, subordinator: steadyClock }, time)).toBeCloseTo(zeroPrice(model, time), 11);
  },
);

test("Vasicek without mean reversion has Merton's bond, exp(−rt + σ²t³/6)", () => {
  expect(zeroPrice({ ...MODELS.vasicek, kappa: 1e-14 }, 10)).toBeCloseTo(Math.exp(-0.4 + (0.012 ** 2 * 1000) / 6), 12);
});
