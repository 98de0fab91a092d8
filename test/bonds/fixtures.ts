import { resolveBond } from "../../src/bonds/resolve.js";
import { formatDay } from "../../src/market/dates.js";
import { PricingError } from "../../src/problem.js";

/** A 5% semiannual 30/360 bond of 15 January 2030, valued on 10 March 2026, with some of that changed. */
export const termSheet = (terms = {}, trade = {}) => ({
  valuationDate: "2026-03-10",
  ...trade,
  bond: {
    type: "fixedRate",
    datedDate: "2025-01-15",
    maturityDate: "2030-01-15",
    couponRate: 0.05,
    frequency: "semiannual",
    dayCount: "30/360",
    ...terms,
  },
});

export const resolved = (terms = {}, trade = {}) => resolveBond(termSheet(terms, trade));

/** A call or put, from prices by date. */
export const right = (style, prices, terms = {}) => ({
  style,
  schedule: Object.entries(prices).map(([date, price]) => ({ date, price })),
  ...terms,
});

export const datesOf = (rows, field = "day") => rows.map((row) => formatDay(row[field]));

/** The fields that an action's refusal names; none if it is not refused. */
export function refusedFields(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (!(error instanceof PricingError)) throw error;
    return error.problem.errors.map(({ path }) => path);
  }
}
