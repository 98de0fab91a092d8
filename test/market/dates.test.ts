import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addMonths, formatDay, isMonthEnd, parseDay, toDay, weekday } from "../../src/market/dates.js";

describe("dates", () => {
  test("agree with JavaScript's UTC calendar from year 1 to 9999", () => {
    const days = fc.integer({ min: -719_162, max: 2_932_896 });
    const agrees = (day) => {
      const date = new Date(day * 86_400_000);
      const text = date.toISOString().slice(0, 10);
      expect([formatDay(day), parseDay(text), weekday(day)]).toEqual([text, day, (date.getUTCDay() + 6) % 7]);
    };
    fc.assert(fc.property(days, agrees), { seed: 1, numRuns: 3000 });
  });

  test.each(["2024-02-29", "2000-02-29", "2025-12-31"])("%s exists and ends its month", (text) => {
    expect(isMonthEnd(toDay(text))).toBe(true);
  });

  test.each(["2025-02-29", "2100-02-29", "2030-02-30", "2025-04-31", "2025-13-01", "2025-00-10", "2025-01-00"])(
    "%s does not exist",
    (text) => expect(parseDay(text)).toBeUndefined(),
  );

  test.each(["09/10/2030", "2030-9-10", "20300910", "2030-09-10T00:00:00Z", " 030-09-10", "2030-09-1x", ""])(
    "%j is not YYYY-MM-DD",
    (text) => expect(parseDay(text)).toBeUndefined(),
  );

  test.each([
    ["2025-01-31", 1, "2025-02-28"],
    ["2024-01-31", 1, "2024-02-29"],
    ["2024-02-29", 12, "2025-02-28"],
    ["2025-02-28", 1, "2025-03-28"],
    ["2025-03-31", -13, "2024-02-29"],
  ])("%s plus %i months is %s", (start, months, end) => {
    expect(formatDay(addMonths(toDay(start), months))).toBe(end);
  });
});
