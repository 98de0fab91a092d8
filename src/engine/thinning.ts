// A continuous right has a date on every open day. Far fewer give its price, once the effect of their spacing is known.
import type { Right, Side } from "../bonds/contract.js";
import type { ModelCurve } from "../models/dynamics.js";

/** A jump in the forward rate beyond this draws exercise to its very day. */
const FORWARD_JUMP = 2e-3;
/** A difference in accrual below this, per 100 and per day of spacing, is no reason to give up an even spacing. */
export const ACCRUAL_TIE = 1e-4;
/** So does the last day before the accrual jumps against the right's owner by this much, as at February's end. */
const ACCRUAL_CLIFF = 0.004;
const ALWAYS = 1 << 20;

/** The days of one side's continuous right, ranked so that every spacing's choice contains the next wider one's. */
export class Thinning {
  private readonly rights: Right[];
  /** This side's rights, by their index in the contract. */
  private readonly own: number[] = [];
  /** For each of the contract's rights, the widest spacing that keeps it, in days. */
  private readonly widest: Int32Array;
  /** Its deadline in days, on a scale that is stretched in the first months, while the state is still near today's. */
  private readonly places: Float64Array;
  private readonly sign: number;

  constructor(rights: Right[], side: Side, market: ModelCurve | undefined, widestSpacing: number) {
    this.rights = rights;
    this.sign = side === "call" ? 1 : -1;
    this.widest = new Int32Array(rights.length).fill(ALWAYS);
    this.places = new Float64Array(rights.length);
    this.findOrdinaryDays(side, market);
    let contenders = this.own;
    for (let spacing = 2; spacing <= widestSpacing; spacing *= 2) contenders = this.promote(contenders, spacing);
    for (let spacing = widestSpacing; spacing >= 4; spacing /= 2) this.demoteCrowded(spacing);
  }

  keeps(index: number, spacing: number): boolean {
    return this.widest[index] >= spacing;
  }

  /** The step in price from a spacing to every open day, as a multiple of the step from twice that spacing to it. */
  stepRatio(spacing: number): number {
    const fine = this.meanGap(spacing);
    const rest = fine - this.meanGap(1);
    return rest > 0 ? rest / (this.meanGap(2 * spacing) - fine) : 0;
  }

  /** The gap between dates that a moment picked at random falls in. The price moves in proportion to it. */
  private meanGap(spacing: number): number {
    const { rights, own, widest } = this;
    const first = rights[own[0]].time;
    let last = first;
    let squares = 0;
    for (const i of own) {
      if (widest[i] < spacing) continue;
      const { time } = rights[i];
      squares += (time - last) * (time - last);
      last = time;
    }
    return squares / (last - first);
  }

  /** Besides the contract's special days, keeps those around a jump of the curve and the last to forestall the other side. */
  private findOrdinaryDays(side: Side, market: ModelCurve | undefined): void {
    const { rights, own, widest, places } = this;
    let lastForward = NaN;
    for (let i = 0; i < rights.length; i++) {
      const right = rights[i];
      if (right.side !== side) {
        if (!right.skippable) for (const last of own.slice(-2)) widest[last] = ALWAYS;
        continue;
      }
      const days = 365 * right.decisionTime;
      places[i] = days + 16 * Math.sqrt(Math.min(days, 100));
      const forward = market ? market.forward(right.time) : 0;
      if (Math.abs(forward - lastForward) > FORWARD_JUMP) widest[own[own.length - 1]] = ALWAYS;
      else if (right.skippable) widest[i] = 1;
      if (own.length > 0 && this.saving(i, own[own.length - 1]) > ACCRUAL_CLIFF) widest[own[own.length - 1]] = ALWAYS;
      lastForward = forward;
      own.push(i);
    }
  }

  /** What the right's owner saves by the second day's accrual over the first's. 30/360 accrues in a sawtooth. */
  private saving(first: number, second: number): number {
    return this.sign * (this.rights[first].excessAccrual - this.rights[second].excessAccrual);
  }

  /** The best day of each window: a special one or the first, unless another accrues more favourably. */
  private promote(contenders: number[], spacing: number): number[] {
    const { widest, places } = this;
    const best: number[] = [];
    const tie = ACCRUAL_TIE * spacing;
    let end = -1;
    for (const i of contenders) {
      if (places[i] >= end) {
        end = (Math.floor(places[i] / spacing) + 1) * spacing;
        best.push(i);
      } else if (this.saving(best[best.length - 1], i) > (widest[i] === ALWAYS ? -tie : tie)) {
        best[best.length - 1] = i;
      }
    }
    for (const i of best) widest[i] = Math.max(widest[i], spacing);
    return best;
  }

  /** A day close to one that is as good adds little to the price, and the short step between them needs long series. */
  private demoteCrowded(spacing: number): void {
    const { widest, places } = this;
    const yields = (day: number, to: number) =>
      widest[day] === spacing && this.saving(to, day) <= ACCRUAL_TIE * spacing;
    let last = -1;
    for (const i of this.own) {
      if (widest[i] < spacing) continue;
      const crowded = last >= 0 && places[i] - places[last] < spacing / 3;
      if (crowded && yields(i, last)) widest[i] = spacing / 2;
      else {
        if (crowded && yields(last, i)) widest[last] = spacing / 2;
        last = i;
      }
    }
  }
}
