import type { CashflowsBond } from "../types.js";
import { couponNear, couponsOf, datesBack, DAY, rightOn, tidy, type CouponTerms } from "./bonds.js";
import type { Random } from "./random.js";

type Rights = Pick<CashflowsBond, "call" | "put">;
type Shape = (random: Random, terms: CouponTerms, rate: number) => Rights & { coupons?: [] };

/** At most about 30 dates, on the coupons' rhythm. */
function regularDates({ maturity }: CouponTerms, after: number) {
  const step = maturity < 12 ? 0.5 : Math.ceil(maturity / 30);
  return datesBack(maturity - step, step, after);
}

function eitherSide(random: Random, times: number[], terms: CouponTerms, notice: number): Rights {
  const sides = random.pick(["call", "call", "put", "both"]);
  if (sides === "put") return { put: rightOn(times, terms, notice, 100) };
  const call = rightOn(times, terms, notice, 100);
  return sides === "call"
    ? { call }
    : { call, put: rightOn(times, terms, random.pick([notice, 0]), random.pick([97, 99.5, 100])) };
}

const scattered = (random: Random, count: number, maturity: number) =>
  [...new Set(Array.from({ length: count }, () => tidy(maturity * random.between(0.01, 0.99))))].toSorted(
    (a, b) => a - b,
  );

const ODD_SHAPES = {
  // The issuer then also calls at high rates, to pay later.
  putDuringCallNotice(random, terms) {
    const times = regularDates(terms, 0.5);
    const lead = random.between(0.05, 0.2);
    const putTimes = times.map((time) => tidy(time - lead));
    return { call: rightOn(times, terms, 0.25, 100), put: rightOn(putTimes, terms, 0.02, random.between(98, 100.5)) };
  },
  callDuringPutNotice(random, terms) {
    const times = regularDates(terms, 0.5);
    const lead = random.between(0.05, 0.2);
    const callTimes = times.map((time) => tidy(time - lead));
    return { call: rightOn(callTimes, terms, 0.02, random.between(99.5, 102)), put: rightOn(times, terms, 0.25, 100) };
  },
  noticeOverSeveralDates: (random, terms) =>
    eitherSide(random, regularDates(terms, 0), terms, random.between(0.5, Math.min(3, terms.maturity / 2))),
  oneDeadlineForTwoDates(random, terms) {
    const times = regularDates(terms, 0.5);
    const putTimes = times.map((time) => tidy(time - 0.125));
    return { call: rightOn(times, terms, 0.25, 100), put: rightOn(putTimes, terms, 0.125, random.between(98, 100.5)) };
  },
  offCoupon: (random, terms) => ({
    call: rightOn(
      scattered(random, random.integer(1, 20), terms.maturity),
      terms,
      random.between(0, 0.3),
      100,
      random.between(0, 4),
    ),
    put: rightOn(
      scattered(random, random.integer(1, 6), terms.maturity),
      terms,
      random.between(0, 0.3),
      random.between(92, 100),
    ),
  }),
  clusters(random, terms) {
    const starts = datesBack(terms.maturity * random.between(0.5, 0.9), terms.maturity / random.integer(2, 4));
    const times = starts.flatMap((start) =>
      Array.from({ length: random.integer(2, 6) }, (_, i) => tidy(start + i * DAY)),
    );
    return eitherSide(random, times, terms, random.pick([0, 0.082]));
  },
  decidedToday(random, terms) {
    const notice = random.pick([0.02, 0.082, 0.25]);
    const passed = random.chance(0.5) ? [notice / 2] : [];
    return eitherSide(random, [...passed, notice, tidy(notice + DAY), ...regularDates(terms, 0.3)], terms, notice);
  },
  decidedTomorrow: (random, terms) => eitherSide(random, [tidy(DAY), ...regularDates(terms, 0.1)], terms, 0),
  noCoupons(random, terms, rate) {
    const accretion = Math.max(0, rate + random.between(-0.01, 0.01));
    const schedule = regularDates(terms, 0.4).map((time) => ({
      time,
      price: Math.max(3, 100 * Math.exp(-accretion * (terms.maturity - time))),
    }));
    return { coupons: [], [random.pick(["call", "put"])]: { noticePeriod: random.pick([0, 0.082]), schedule } };
  },
  singleDate: (random, terms) => eitherSide(random, scattered(random, 1, terms.maturity), terms, 0),
  upToMaturity: (random, terms) =>
    eitherSide(
      random,
      [...regularDates(terms, terms.maturity / 3), tidy(terms.maturity - DAY), terms.maturity],
      terms,
      random.pick([0, 0.082]),
    ),
  regular: (random, terms) => eitherSide(random, regularDates(terms, 0.4), terms, 0.082),
} satisfies Record<string, Shape>;

/** A bond with one of the schedules that the contract allows and a term sheet rarely has. */
export function oddBond(random: Random, maturity: number, rate: number): CashflowsBond {
  const terms = { maturity, yearly: couponNear(random, rate), period: maturity > 40 ? 1 : random.pick([0.25, 0.5, 1]) };
  const shape: Shape = random.pick(Object.values(ODD_SHAPES));
  return { type: "cashflows", maturity, coupons: couponsOf(terms), ...shape(random, terms, rate) };
}
