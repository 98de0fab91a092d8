import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { price, PricingError } from "../src/index.js";
import { CALLABLE_AND_PUTABLE, MODELS } from "./bonds-by-time.js";

const request = { id: "CH 4¼", bond: CALLABLE_AND_PUTABLE, model: MODELS.cirWithJumps };

test("a response has the id and only the parts that were asked for, and the request is left as it was", () => {
  const sent = structuredClone(request);
  const response = price(sent);
  expect(Object.keys(response)).toEqual(["id", "prices", "spread", "boundaries", "diagnostics"]);
  expect(response).toMatchObject({
    id: "CH 4¼",
    spread: 0,
    diagnostics: { tolerance: 1e-4, decisionDates: 16, warnings: [] },
  });
  expect(sent).toEqual(request);
});

test("a refusal is an error that carries the problem", () => {
  const refuse = () => price({ ...request, spread: 4.5 });
  expect(refuse).toThrow(PricingError);
  expect(refuse).toThrow(/\/spread.*0\.045/);
});

test("without SIMD the price is the same to rounding", () => {
  const script = `import("./src/index.ts").then(({ price }) => console.log(price(${JSON.stringify(request)}).prices.dirty))`;
  const printed = execFileSync(process.execPath, ["--import", "tsx", "-e", script], {
    env: { ...process.env, EIGENBOND_SIMD: "off" },
  });
  expect(Number(printed.toString())).toBeCloseTo(price(request).prices.dirty, 10);
});
