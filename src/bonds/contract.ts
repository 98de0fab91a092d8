import type { Day } from "../market/dates.js";

export type Side = "call" | "put";

/** A scheduled coupon, sinking payment or redemption. Times are years from valuation; amounts are per 100 at settlement. */
export interface Payment {
  time: number;
  amount: number;
  /** The day of payment, for a bond with dates. Only responses read it. */
  day: Day | undefined;
}

/**
 * One live chance to end the bond early. A class, because V8 moves a literal that is made by the thousand, as for a
 * continuous right, straight to the old heap, which is several times slower.
 */
export class Right {
  side: Side;
  /** The notice deadline: 0 for a decision today. */
  decisionTime: number;
  /** When `amount` is paid. */
  time: number;
  /** Paid on exercise: the price on the outstanding face, plus accrued interest. */
  amount: number;
  /** The clean price, per 100 of the face outstanding on the exercise date. */
  strike: number;
  /** How many of the contract's payments the holder still receives on exercise. */
  kept: number;
  /**
   * True for an ordinary day of a `continuous` right, which the engine may pass over. False for its first and last live
   * days, the first open day after a coupon that is not monthly, the open days on both sides of a change in price, face or
   * daily interest, and every other kind of right.
   */
  skippable: boolean;
  /** For a `continuous` right: the interest in `amount`, less what even accrual by calendar day over the period gives. */
  excessAccrual: number;
  day: Day | undefined;
  decisionDay: Day | undefined;
  /** The unadjusted exercise date. */
  dueDay: Day | undefined;

  constructor(terms: Right) {
    this.side = terms.side;
    this.decisionTime = terms.decisionTime;
    this.time = terms.time;
    this.amount = terms.amount;
    this.strike = terms.strike;
    this.kept = terms.kept;
    this.skippable = terms.skippable;
    this.excessAccrual = terms.excessAccrual;
    this.day = terms.day;
    this.decisionDay = terms.decisionDay;
    this.dueDay = terms.dueDay;
  }
}

/** What either form of bond resolves to, and all that the engine knows of it. */
export interface Contract {
  /** What the buyer gets if no right is used, in the order in which it falls due. Never empty. */
  payments: Payment[];
  /** By decision time, call before put, then by date. */
  rights: Right[];
  settlementTime: number;
  /** Interest accrued at settlement. */
  accrued: number;
}
