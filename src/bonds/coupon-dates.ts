import { type Day, formatDay, isMonthEnd, toDay } from "../market/dates.js";
import { DAY_COUNTS, type DayCountRule } from "../market/day-counts.js";
import { Recurrence } from "../market/recurrence.js";
import { clamp } from "../math/clamp.js";
import { inconsistent } from "../problem.js";
import type { FixedRateBond } from "../schemas/bond.js";

/** A bond's unadjusted coupon dates, and its day count over them. */
export class CouponDates {
  readonly dated: Day;
  readonly firstCoupon: Day;
  readonly maturity: Day;
  readonly endOfMonth: boolean;
  /** Counted back from maturity, and on past the first coupon: ICMA measures an odd period against them. */
  readonly regular: Recurrence;
  private readonly dayCount: DayCountRule;
  private readonly oddStart: boolean;

  constructor(bond: FixedRateBond) {
    this.dated = toDay(bond.datedDate);
    this.maturity = toDay(bond.maturityDate);
    if (this.dated >= this.maturity) {
      throw inconsistent(
        { path: "/bond/datedDate", message: "Is not before maturityDate. Send the day from which interest accrues." },
        { path: "/bond/maturityDate", message: "Is not after datedDate. Send the day on which the face is repaid." },
      );
    }
    const stated = bond.firstCouponDate === undefined ? undefined : toDay(bond.firstCouponDate);
    this.endOfMonth = bond.endOfMonth ?? followsMonthEnds(bond, this.maturity, stated ?? this.dated);
    this.regular = new Recurrence(this.maturity, bond.frequency, this.endOfMonth);
    this.dayCount = DAY_COUNTS[bond.dayCount];

    const firstRegular = this.regular.at(this.regular.indexOn(this.dated) + 1);
    if (stated !== undefined) this.checkFirstCoupon(stated, firstRegular);
    this.firstCoupon = stated ?? firstRegular;
    this.oddStart = this.firstCoupon !== firstRegular || !this.regular.includes(this.dated);
  }

  isCouponDate(day: Day): boolean {
    return day >= this.firstCoupon && day <= this.maturity && this.regular.includes(day);
  }

  /** The coupon dates from `first` to `last`, inclusive. */
  between(first: Day, last: Day): Day[] {
    return this.regular.between(Math.max(first, this.firstCoupon), Math.min(last, this.maturity));
  }

  /** The start of the period that `day` falls in, or of the first period if interest has yet to accrue. */
  periodStart(day: Day): Day {
    return day < this.firstCoupon ? this.dated : this.regular.at(this.regular.indexOn(day));
  }

  /** The end of that same period. */
  periodEnd(day: Day): Day {
    return day < this.firstCoupon ? this.firstCoupon : this.regular.at(this.regular.indexOn(day) + 1);
  }

  /** Years of interest from `start` to `end`, within one period. */
  yearFraction(start: Day, end: Day): number {
    return this.dayCount.yearFraction(start, end, this.regular);
  }

  /** Years of interest in the whole period from `start` to `end`. */
  periodFraction(start: Day, end: Day): number {
    const odd = this.oddStart && start === this.dated;
    return this.dayCount.level && !odd ? 1 / this.regular.perYear : this.yearFraction(start, end);
  }

  private checkFirstCoupon(stated: Day, firstRegular: Day): void {
    const path = "/bond/firstCouponDate";
    if (stated <= this.dated) {
      throw inconsistent(
        { path, message: `Is not after datedDate. Send a later regular date, such as ${formatDay(firstRegular)}.` },
        { path: "/bond/datedDate", message: "Is not before firstCouponDate. Send the start of the first period." },
      );
    }
    if (stated > this.maturity || !this.regular.includes(stated)) {
      const [before, after] = [0, 1].map((step) => this.regular.at(this.regular.indexOn(stated) + step));
      const nearest = clamp(stated - before < after - stated ? before : after, firstRegular, this.maturity);
      throw inconsistent(
        {
          path,
          message: `Is not one of the regular dates counted back from maturityDate. Send one, such as ${formatDay(nearest)}.`,
        },
        {
          path: "/bond/maturityDate",
          message:
            "Is not a whole number of periods after firstCouponDate. Check frequency and endOfMonth, " +
            "and send a bond with an odd last coupon as type cashflows.",
        },
      );
    }
  }
}

/** A bond due on 30 June may pay on 30 or 31 December. Its first date tells which; month ends win where it does not. */
function followsMonthEnds({ frequency }: FixedRateBond, maturity: Day, firstDate: Day): boolean {
  if (!isMonthEnd(maturity)) return false;
  const isRegular = (endOfMonth: boolean) => new Recurrence(maturity, frequency, endOfMonth).includes(firstDate);
  return isRegular(true) || !isRegular(false);
}
