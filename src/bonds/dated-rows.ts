import { type Day, formatDay, toDay } from "../market/dates.js";
import { inOrder, type Placed } from "../market/rows.js";
import { inconsistent } from "../problem.js";

/** One of a term sheet's lists in date order, each row placed at its day. Refuses a row after maturity. */
export function datedRows<Row extends { date: string }>(
  sent: readonly Row[] | undefined,
  path: string,
  maturity: Day,
): Placed<Row>[] {
  if (!sent) return [];
  const pathOf = (index: number) => `${path}/${index}/date`;
  const rows = inOrder(sent, ({ date }) => toDay(date), pathOf);
  const last = rows.at(-1);
  if (last && last.at > maturity) {
    throw inconsistent(
      { path: pathOf(last.index), message: `Is after maturityDate, ${formatDay(maturity)}. Send only dates up to it.` },
      { path: "/bond/maturityDate", message: `Is before a row of ${last.row.date}. Send the day of the last payment.` },
    );
  }
  return rows;
}
