// The rules that hold between the calls and the puts of either form of bond.
import { SAME_TIME } from "../market/rows.js";
import { inconsistent } from "../problem.js";
import type { Right } from "./contract.js";

/** Merges two lists, each in date order, into the contract's order: by decision time, call before put, then by date. */
export function mergeRights(calls: Right[], puts: Right[]): Right[] {
  if (calls.length === 0) return puts;
  if (puts.length === 0) return calls;
  const rights: Right[] = [];
  let next = 0;
  for (const put of puts) {
    while (next < calls.length && calls[next].decisionTime <= put.decisionTime + SAME_TIME) rights.push(calls[next++]);
    // Deadlines that differ only by rounding are one decision.
    if (next > 0 && calls[next - 1].decisionTime >= put.decisionTime - SAME_TIME) {
      put.decisionTime = calls[next - 1].decisionTime;
    }
    rights.push(put);
  }
  while (next < calls.length) rights.push(calls[next++]);
  return rights;
}

/** One side's exercise dates or times, ascending, each with the schedule row that prices it. */
export interface PricedDates {
  dates: readonly number[];
  rows: readonly { index: number; row: { price: number } }[];
}

/** Refuses a date on which the holder could demand more than the issuer could redeem for. */
export function refusePutAboveCall(calls: PricedDates, puts: PricedDates, describe: (date: number) => string): void {
  let next = 0;
  puts.dates.forEach((date, i) => {
    while (next < calls.dates.length && calls.dates[next] < date - SAME_TIME) next++;
    if (next === calls.dates.length || calls.dates[next] > date + SAME_TIME) return;
    const call = calls.rows[next];
    const put = puts.rows[i];
    if (put.row.price <= call.row.price) return;
    const clash = `${describe(date)} the put price, ${put.row.price}, is above the call price, ${call.row.price}.`;
    throw inconsistent(
      {
        path: `/bond/put/schedule/${put.index}/price`,
        message: `${clash} Send a put price no higher than the call's.`,
      },
      {
        path: `/bond/call/schedule/${call.index}/price`,
        message: `${clash} Send a call price no lower than the put's.`,
      },
    );
  });
}
