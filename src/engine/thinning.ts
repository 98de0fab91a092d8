// A continuous right has a date on every open day. Far fewer give its price, once the effect of their spacing is known.
import type { Right, Side } from "../bonds/contract.js";
import type { ModelCurve } from "../models/dynamics.js";

/** A jump in the forward rate beyond this draws exercise to its very day. */
const FORWARD_JUMP = 1e-3;
/** Differences in accrual below this, per 100, are no reason to give up an even spacing. */
const ACCRUAL_TIE = 0.003;

/** The days of one side's continuous right, ranked so that every spacing's choice contains the next wider one's. */
export class Thinning {
  readonly side: Side;
  private readonly rights: Right[];
  /** For each of the contract's rights, the widest spacing, in days, that keeps it. */
  private readonly widest: number[];

  constructor(rights: Right[], side: Side, market: ModelCurve | undefined, widestSpacing: number) {
    this.side = side;
    this.rights = rights;
    this.widest = rights.map((right) => (right.side === side && right.skippable ? 1 : Infinity));
    this.keepSpecialDays(market);
    let contenders: number[] = [];
    rights.forEach((right, i) => right.side === side && contenders.push(i));
    const places = rights.map(({ decisionTime }) => stretched(365 * decisionTime));
    for (let spacing = 2; spacing <= widestSpacing; spacing *= 2) {
      contenders = this.bestOfEachWindow(contenders, places, spacing);
      for (const i of contenders) this.widest[i] = Math.max(this.widest[i], spacing);
    }
  }

  keeps(index: number, spacing: number): boolean {
    return this.widest[index] >= spacing;
  }

  /** The gap between dates that a moment picked at random falls in. The price moves in proportion to it. */
  meanGap(spacing: number): number {
    let [last, span, squares] = [NaN, 0, 0];
    this.rights.forEach(({ side, time }, i) => {
      if (side !== this.side || this.widest[i] < spacing) return;
      const gap = time - last || 0;
      span += gap;
      squares += gap * gap;
      last = time;
    });
    return squares / span;
  }

  /** Keeps the days around a jump of the curve, and the last day on which to forestall the other side. */
  private keepSpecialDays(market: ModelCurve | undefined): void {
    const { rights, widest, side } = this;
    let [last, beforeLast, lastForward] = [-1, -1, NaN];
    rights.forEach((right, i) => {
      if (right.side !== side) {
        if (!right.skippable && beforeLast >= 0) widest[last] = widest[beforeLast] = Infinity;
        return;
      }
      const forward = market ? market.forward(right.time) : 0;
      if (Math.abs(forward - lastForward) > FORWARD_JUMP) widest[i] = widest[last] = Infinity;
      beforeLast = last;
      last = i;
      lastForward = forward;
    });
  }

  /** 30/360 accrues in a sawtooth, and the right's owner picks its teeth. So does this, and otherwise the first day. */
  private bestOfEachWindow(contenders: number[], places: number[], spacing: number): number[] {
    const { rights, widest } = this;
    const sign = this.side === "call" ? 1 : -1;
    const best: number[] = [];
    let window = -1;
    for (const i of contenders) {
      const own = Math.floor(places[i] / spacing);
      const holder = best[best.length - 1];
      if (own !== window) best.push(i);
      else {
        const saving = sign * (rights[holder].excessAccrual - rights[i].excessAccrual);
        if (saving > (widest[i] === Infinity ? -ACCRUAL_TIE : ACCRUAL_TIE)) best[best.length - 1] = i;
      }
      window = own;
    }
    return best;
  }
}

/** Windows are shorter in the first months, while the state is still close to today's. */
const stretched = (days: number) => days + 16 * Math.sqrt(Math.min(days, 100));
