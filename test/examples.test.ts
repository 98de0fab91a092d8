import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { price } from "../src/index.js";

const example = (name) => JSON.parse(readFileSync(new URL(`../examples/${name}.json`, import.meta.url), "utf8"));

// From an independent finite-difference grid on QuantLib's calendars and curves, with exercise on every open day for
// the continuous call. The grid's own uncertainty is 2e-6 for that bond and under 5e-7 for the others.
test.each([
  ["agency-quarterly", { clean: 98.7976998, accrued: 1.002777778, straightDirty: 105.6745808 }],
  ["high-yield-continuous", { clean: 100.8082427, accrued: 0.645833333, straightDirty: 103.4080367 }],
  ["municipal-sinking-fund", { clean: 114.5653474, accrued: 2.555555556, straightDirty: 121.2111126 }],
  ["step-up-note", { clean: 97.4895753, accrued: 0.288888889, straightDirty: 104.6245491 }],
  ["putable", { clean: 104.2706065, accrued: 2.128082192, straightDirty: 98.7070794 }],
])("the example %s has the grid's price, and no warning", (name, grid) => {
  const { prices, diagnostics } = price(example(name));
  expect(Math.abs(prices.clean - grid.clean)).toBeLessThan(diagnostics.tolerance);
  expect(prices.accrued).toBeCloseTo(grid.accrued, 8);
  expect(prices.straightDirty).toBeCloseTo(grid.straightDirty, 6);
  expect(diagnostics.warnings).toEqual([]);
});

test("the Swiss bond's example has the paper's price, from its table 5", () => {
  expect(Math.abs(price(example("swiss-confederation")).prices.dirty - 84.9823)).toBeLessThan(1.5e-4);
});

test("the README's answer is the real one, to the digits that it shows", () => {
  const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
  const shown = JSON.parse(/```jsonc\n\/\/.*\n([^`]*)```/.exec(readme)?.[1] ?? "");
  const { prices, boundaries } = price(example("agency-quarterly"));
  const rounded = JSON.stringify({ prices, first: boundaries[0] }, (_, value) =>
    typeof value === "number" ? Number(value.toFixed(4)) : value,
  );
  expect(JSON.parse(rounded)).toMatchObject({ prices: shown.prices, first: shown.boundaries[0] });
});
