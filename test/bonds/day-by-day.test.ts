// Where pricers that snap dates go wrong: a coupon lost or paid twice, accrued interest left out, a lapsed call that counts.
import { describe, expect, test } from "vitest";
import { price } from "../../src/index.js";
import { termSheet, right } from "./fixtures.js";

const RATE = 0.02;
const TOLERANCE = 1e-7;
const DAY_MS = 86_400_000;

const shifted = (date, days) => new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
const daysBetween = (start, end) => (Date.parse(end) - Date.parse(start)) / DAY_MS;
const around = (date, reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => shifted(date, i - reach));

function priced(terms, valuationDate, sigma) {
  const request = termSheet({ dayCount: "ACT/365F", ...terms }, { valuationDate });
  const model = { type: "hullWhite", kappa: 0.05, sigma };
  return price({ ...request, curve: { type: "flat", rate: RATE }, model, tolerance: TOLERANCE });
}

/** The closed form for a 5% ACT/365F bond that is sure to end at par on `end`. */
function valueIfEnded(today, end) {
  const couponDates = ["2026", "2027", "2028", "2029"].flatMap((year) => [`${year}-01-15`, `${year}-07-15`]);
  const dates = [...couponDates.filter((date) => date < end), end];
  const discount = (date) => Math.exp((-RATE * daysBetween(today, date)) / 365);
  const interest = (date, i) => (date > today ? ((5 * daysBetween(dates[i - 1], date)) / 365) * discount(date) : 0);
  return dates.reduce((total, date, i) => total + interest(date, i), 100 * discount(end));
}

// With rates at 2% and a volatility of 10 basis points, the issuer of a 5% bond is sure to call.
const CALM = 0.001;

describe("a call moved day by day across a coupon date", () => {
  const days = around("2027-01-15", 6);

  test.each(days)("on %s pays each day's interest exactly once", (date) => {
    const { prices } = priced({ call: right("dates", { [date]: 100 }, { noticeDays: 30 }) }, "2026-03-10", CALM);
    expect(Math.abs(prices.dirty - valueIfEnded("2026-03-10", date))).toBeLessThan(TOLERANCE);
  });

  test("moves the price of an uncertain call by less than a day's interest", () => {
    const terms = (date) => ({ couponRate: RATE, call: right("dates", { [date]: 100 }) });
    const options = days.map((date) => priced(terms(date), "2026-03-10", 0.01).prices.optionValue);
    const moves = options.slice(1).map((value, i) => Math.abs(value - options[i]));
    expect(Math.min(...options)).toBeGreaterThan(0.5);
    expect(Math.max(...moves)).toBeLessThan((100 * RATE) / 365);
  });
});

describe("a valuation date moved day by day", () => {
  const call = right("couponDates", { "2026-07-15": 100 }, { noticeDays: 30 });

  test.each(around("2026-06-15", 3))("to %s has July's call up to its deadline of 15 June, then January's", (today) => {
    const called = today <= "2026-06-15" ? "2026-07-15" : "2027-01-15";
    const { prices, boundaries } = priced({ call }, today, CALM);
    expect(boundaries[0].date).toBe(called);
    expect(Math.abs(prices.dirty - valueIfEnded(today, called))).toBeLessThan(TOLERANCE);
  });

  test.each(around("2026-07-15", 3))("to %s has the coupon of 15 July only before that day", (today) => {
    const { prices } = priced({ call }, today, CALM);
    const accruesFrom = today < "2026-07-15" ? "2026-01-15" : "2026-07-15";
    expect(prices.accrued).toBeCloseTo((5 * daysBetween(accruesFrom, today)) / 365, 12);
    expect(Math.abs(prices.dirty - valueIfEnded(today, "2027-01-15"))).toBeLessThan(TOLERANCE);
  });
});
