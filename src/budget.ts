/** What a request may spend on its price, in operations of about one multiply-add, and on its analytics on top. */
export const PRICE_WORK = 6.4e8;
const ANALYTICS_WORK = 1.2e9;

/** Operations in one exponential or power. */
export const EXP_OPERATIONS = 50;

export class OutOfWork extends Error {}

/** Counts work instead of time, so that an answer does not depend on the machine or its load. */
export class Budget {
  remaining = PRICE_WORK;

  /** Opens the analytics' share. If they will need `multiple` times what the price took and it is too little, fails now. */
  openAnalytics(multiple: number): void {
    const needed = multiple * (PRICE_WORK - this.remaining);
    if (needed > (this.remaining += ANALYTICS_WORK)) throw new OutOfWork();
  }

  spend(operations: number): void {
    if ((this.remaining -= operations) < 0) throw new OutOfWork();
  }
}
