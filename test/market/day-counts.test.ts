import { describe, expect, test } from "vitest";
import { toDay } from "../../src/market/dates.js";
import { DAY_COUNTS } from "../../src/market/day-counts.js";
import { Recurrence } from "../../src/market/recurrence.js";

// Every expected value is counted from the convention's definition.
const years = (dayCount, start, end, frequency = "semiannual") =>
  DAY_COUNTS[dayCount].yearFraction(toDay(start), toDay(end), new Recurrence(toDay("2030-07-15"), frequency, false));

describe("the 30/360 counts", () => {
  test.each([
    ["2025-01-15", "2025-07-15", 180, 180, 180],
    ["2025-01-15", "2025-03-31", 76, 76, 75],
    ["2025-01-30", "2025-03-31", 60, 60, 60],
    ["2025-01-31", "2025-03-31", 60, 60, 60],
    ["2025-01-31", "2025-02-01", 1, 1, 1],
    ["2025-01-31", "2025-02-28", 28, 28, 28],
    ["2025-02-28", "2025-03-01", 3, 1, 3],
    ["2025-02-28", "2025-08-31", 183, 180, 182],
    ["2024-02-28", "2024-08-31", 183, 183, 182],
    ["2024-02-29", "2024-08-31", 182, 180, 181],
    ["2024-02-29", "2025-02-28", 359, 360, 359],
    ["2023-02-28", "2024-02-28", 360, 358, 360],
    ["2025-02-28", "2025-02-28", 0, 0, 0],
  ])("%s to %s is %i days on the bond basis, %i under US and %i under 30E", (start, end, ...days) => {
    const counted = ["30/360", "30/360 US", "30E/360"].map((dayCount) => years(dayCount, start, end));
    expect(counted).toEqual(days.map((n) => n / 360));
  });
});

describe("the actual counts", () => {
  test("ACT/360 and ACT/365F count a leap day, and keep their denominators", () => {
    expect(years("ACT/360", "2024-01-01", "2025-01-01")).toBe(366 / 360);
    expect(years("ACT/365F", "2024-01-01", "2025-01-01")).toBe(366 / 365);
    expect(years("ACT/365F", "2025-01-31", "2025-02-28")).toBe(28 / 365);
  });

  test.each([
    ["2003-11-01", "2004-05-01", 61 / 365 + 121 / 366],
    ["2024-02-28", "2024-03-01", 2 / 366],
    ["2023-12-31", "2025-01-02", 1 / 365 + 1 + 1 / 365],
    ["2100-02-28", "2100-03-01", 1 / 365],
  ])("ACT/ACT ISDA splits %s to %s by calendar year", (start, end, expected) => {
    expect(years("ACT/ACT ISDA", start, end)).toBeCloseTo(expected, 14);
  });

  test.each([
    ["a regular period", "2024-01-15", "2024-07-15", 0.5],
    ["a month of a leap year's period", "2024-01-15", "2024-02-15", 31 / 182 / 2],
    ["a short first period", "2025-03-01", "2025-07-15", 136 / 181 / 2],
    ["a long first period", "2002-08-15", "2003-07-15", 153 / 184 / 2 + 0.5],
    ["part of a long first period", "2002-08-15", "2003-01-31", (153 / 184 + 16 / 181) / 2],
  ])("ACT/ACT ICMA measures %s against the regular dates", (_, start, end, expected) => {
    expect(years("ACT/ACT ICMA", start, end)).toBeCloseTo(expected, 14);
  });
});
