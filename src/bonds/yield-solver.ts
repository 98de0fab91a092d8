import type { Payment } from "./contract.js";
import type { Period } from "./periods.js";

/** One way for the bond to end: its first `kept` payments, then `amount` at `time`, in years of the bond's day count. */
export interface Redemption {
  kept: number;
  time: number;
  amount: number;
}

const MAX_ITERATIONS = 100;

/** Present values of a bond's payments at a flat, continuously compounded rate, and the rates that give a price. */
export class YieldSolver {
  /** When each payment falls due, in years of the bond's day count from settlement. */
  readonly times: number[] = [];
  private readonly amounts: number[];
  // A bond's periods have only a few different lengths, so discounting takes a few exponentials, not one a payment.
  private readonly lengths: number[] = [];
  private readonly lengthOf: number[] = [];
  private readonly factors: number[] = [];

  /** `firstStart` is the time at which the first period starts: negative once interest has begun to accrue. */
  constructor(
    payments: readonly Payment[],
    periods: readonly Period[],
    readonly firstStart: number,
  ) {
    this.amounts = payments.map(({ amount }) => amount);
    let time = firstStart;
    periods.forEach(({ fraction }, i) => {
      const length = i === 0 ? firstStart + fraction : fraction;
      const known = this.lengths.indexOf(length);
      this.lengthOf.push(known >= 0 ? known : this.lengths.push(length) - 1);
      this.times.push((time += fraction));
    });
  }

  /**
   * The rate at which a redemption is worth `price`, if there is one. The logarithm of its value is convex in the
   * rate, so after one step Newton's method climbs to the root from below.
   */
  rateFor({ kept, time, amount }: Redemption, price: number, guess: number): number | undefined {
    if (time <= 0) return undefined;
    const { amounts, times, lengths, lengthOf, factors } = this;
    // The last payment alone is worth the price at this rate. Staying above it keeps every exponential finite.
    const floor = Math.log(amount / price) / time;
    let rate = Math.max(floor, Math.min(guess, 1));
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (let i = 0; i < lengths.length; i++) factors[i] = Math.exp(-rate * lengths[i]);
      let value = amount * Math.exp(-rate * time);
      let timeWeighted = time * value;
      let discount = 1;
      for (let i = 0; i < kept; i++) {
        discount *= factors[lengthOf[i]];
        const term = amounts[i] * discount;
        value += term;
        timeWeighted += times[i] * term;
      }
      if (!(timeWeighted > 0)) return undefined;
      const step = (Math.log(value / price) * value) / timeWeighted;
      rate = Math.max(floor, rate + step);
      // What is left of the error is below step² × time.
      if (step * step * time < 1e-13) return rate;
    }
    return undefined;
  }

  /** Of some redemptions in date order, the one that is worth least at `rate`. */
  cheapest<Candidate extends Redemption>(candidates: readonly Candidate[], rate: number): Candidate | undefined {
    let cheapest: Candidate | undefined;
    let least = Infinity;
    let paid = 0;
    let paidValue = 0;
    for (const candidate of candidates) {
      for (; paid < candidate.kept; paid++) paidValue += this.amounts[paid] * Math.exp(-rate * this.times[paid]);
      const value = paidValue + candidate.amount * Math.exp(-rate * candidate.time);
      if (value < least) [cheapest, least] = [candidate, value];
    }
    return cheapest;
  }
}
