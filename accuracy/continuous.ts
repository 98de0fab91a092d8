import { answerOf, ask, missesAgainst, truthOf } from "./ask.js";
import type { Verdict } from "./finding.js";
import type { continuousPair } from "./term-sheets.js";

const TOLERANCES = [0.01, 0.003];
const DAILY_TOLERANCE = 2e-4;
/** A daily price must be this many times better than the answer that it judges. */
const TIGHTER = 5;

/** Judges a `continuous` right, which the engine prices from a few dates, by the same bond with every date written out. */
export function checkContinuous({ continuous, daily }: ReturnType<typeof continuousPair>): Verdict {
  const asked = TOLERANCES.map((tolerance) => ask(continuous, tolerance));
  const served = asked.flatMap((each) => each.served ?? []);
  const everyDay = served.length > 0 ? ask(daily, DAILY_TOLERANCE) : undefined;
  const truth = everyDay?.served && truthOf(everyDay.served);
  const goodFor = (tolerance: number) => (truth && truth.slack <= tolerance / TIGHTER ? truth : undefined);
  return {
    answers: asked.map((each) => answerOf(each, goodFor(each.tolerance))),
    againstGrid: false,
    breakEvensChecked: 0,
    failedReference: served.every(({ tolerance }) => goodFor(tolerance))
      ? undefined
      : `the daily schedule is good to ${truth?.slack ?? Infinity}`,
    misses: [
      ...asked.flatMap(({ misses }) => misses),
      ...(everyDay?.misses ?? []).map((miss) => `the daily schedule: ${miss}`),
      ...(truth ? served.flatMap((each) => missesAgainst(each, truth)) : []),
    ],
  };
}
