/** What one request may spend, in operations of about one multiply-add. */
export const WORK_LIMIT = 8e8;

/** Operations in one exponential or power. */
export const EXP_OPERATIONS = 50;

export class OutOfWork extends Error {}

/** Counts work instead of time, so that an answer does not depend on the machine or its load. */
export class Budget {
  remaining = WORK_LIMIT;

  spend(operations: number): void {
    if ((this.remaining -= operations) < 0) throw new OutOfWork("The budget of work is spent.");
  }
}
