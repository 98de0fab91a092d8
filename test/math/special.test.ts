import { describe, expect, test } from "vitest";
import { Budget } from "../../src/budget.js";
import { logScaledKummer } from "../../src/math/kummer.js";
import { gammaCdf, logGamma, logGammaRatio, normalCdf } from "../../src/math/special.js";

// Expected values are SciPy's gammainc, gammaln, ndtr and hyp1f1.
describe("special functions", () => {
  test.each([
    [0.03, 1e-9, 0.546013749532716],
    [0.255, 0.4, 0.8105307756527488],
    [1, 9, 0.9998765901959134],
    [5.5, 30, 0.9999999907278385],
    [40, 25, 0.0034435687294270705],
    [1000, 1003, 0.5419359483174725],
    [19000, 18800, 0.07302103615393377],
    [25000, 25200, 0.8968240291130187],
    [1e7, 10003000, 0.8286118293318705],
  ])("the Gamma(%d) distribution below %d", (shape, z, expected) => {
    expect(gammaCdf(shape, z)).toBeCloseTo(expected, 13);
  });

  test.each([
    [0.001, 6.907178885383853],
    [0.5, 0.5723649429247],
    [3.7, 1.428072326665388],
    [12, 17.502307845873887],
    [250.5, 1131.2840013322552],
  ])("ln Γ(%d)", (x, expected) => {
    expect(logGamma(x) / expected).toBeCloseTo(1, 13);
  });

  test("a ratio of huge Gamma functions keeps its digits: Γ(x + 2) = x(x + 1) Γ(x)", () => {
    expect(logGammaRatio(1e12, 2)).toBeCloseTo(Math.log(1e12 * (1e12 + 1)), 12);
  });

  test.each([
    [-20, 2.7536241186061556e-89],
    [-6, 9.865876450376946e-10],
    [-3.5, 0.00023262907903552502],
    [-3.4, 0.00033692926567688086],
    [-0.3, 0.3820885778110474],
    [1, 0.8413447460685429],
    [3.6, 0.9998408914098424],
  ])("the normal distribution below %d, to relative precision", (x, expected) => {
    expect(normalCdf(x) / expected).toBeCloseTo(1, 11);
  });

  test.each([
    [0.3, 2.9, 0.01, -1.6280420974767424],
    [0.3, 2.9, 7, -0.06671832600116767],
    [0.3, 2.9, 60, -0.007979480465066136],
    [0.1, 40, 30, -0.08359981861421772],
    [4, 30, 50, -1.6676120488632478],
    [0.16, 6.5, 5000, -0.00017080860049212276],
  ])("Kummer's function at a = %d, b = %d, w = %d", (a, b, w, expected) => {
    expect(logScaledKummer(a, b, w, new Budget())).toBeCloseTo(expected, 12);
  });
});
