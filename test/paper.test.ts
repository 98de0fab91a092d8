import { describe, expect, it, onTestFinished } from "vitest";
import { price } from "../src/index.js";
import {
  CALLABLE,
  CALLABLE_AND_PUTABLE,
  COLUMNS,
  CORRECTED,
  MODELS,
  PRINTED_PRICE_ERROR,
  SHORT_RATES,
} from "./reference/paper.js";
import { startService } from "./service/harness.js";

const TOLERANCE = 1e-5;

describe.each(COLUMNS)("the paper's bond under %s", (column) => {
  it.each([
    { rights: "a call", bond: CALLABLE, table: CORRECTED.callablePrices },
    { rights: "a call and a put", bond: CALLABLE_AND_PUTABLE, table: CORRECTED.twoWayPrices },
  ])("has the published prices with $rights", ({ bond, table }) => {
    SHORT_RATES.forEach((shortRate, row) => {
      const { prices } = price({ bond, model: { ...MODELS[column], shortRate }, tolerance: TOLERANCE });
      expect(Math.abs(prices.dirty - 100 * table[column][row]), `at ${shortRate}`).toBeLessThan(
        PRINTED_PRICE_ERROR + TOLERANCE,
      );
    });
  });

  it.each([
    { right: "a lone call", bond: CALLABLE, side: "call", table: CORRECTED.callableBreakEvens },
    { right: "a call beside a put", bond: CALLABLE_AND_PUTABLE, side: "call", table: CORRECTED.twoWayCallBreakEvens },
    { right: "a put beside a call", bond: CALLABLE_AND_PUTABLE, side: "put", table: CORRECTED.twoWayPutBreakEvens },
  ])("has the published break-evens for $right", ({ bond, side, table }) => {
    const { boundaries } = price({ bond, model: { ...MODELS[column], shortRate: 0.05 }, tolerance: 1e-7 });
    const rows = boundaries.filter((row) => row.side === side).toReversed();
    const exercise = side === "call" ? "below" : "above";
    expect(rows.map((row) => row.exercise)).toEqual(table[column].map((rate) => (rate === null ? "never" : exercise)));
    expect(rows.flatMap((row) => row.shortRate ?? [])).toEqual(
      table[column].filter((rate) => rate !== null).map((rate) => expect.closeTo(rate, 5)),
    );
  });
});

it("the service's worker threads give the paper's whole table of prices with a call and a put", async () => {
  const service = await startService();
  onTestFinished(() => service.stop());
  await service.workload.started;

  for (const column of COLUMNS) {
    const answers = await Promise.all(
      SHORT_RATES.map((shortRate) =>
        service.post("/price", {
          bond: CALLABLE_AND_PUTABLE,
          model: { ...MODELS[column], shortRate },
          tolerance: TOLERANCE,
        }),
      ),
    );
    answers.forEach(({ status, body }, row) => {
      expect(status).toBe(200);
      expect(
        Math.abs(body.prices.dirty - 100 * CORRECTED.twoWayPrices[column][row]),
        `${column} at ${SHORT_RATES[row]}`,
      ).toBeLessThan(PRINTED_PRICE_ERROR + TOLERANCE);
    });
  }
});
