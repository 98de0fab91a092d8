import type { Contract } from "../bonds/contract.js";
import { type Budget, EXP_OPERATIONS, OutOfWork } from "../budget.js";
import type { Dynamics, ModelCurve } from "../models/dynamics.js";
import type { Step } from "./backward.js";
import { NotConverged } from "./not-converged.js";
import { makePlan, type Plan } from "./plan.js";
import { type Accuracy, solve } from "./solve.js";
import { Thinning } from "./thinning.js";

/** One run of the recursion. */
export interface Leg {
  weight: number;
  plan: Plan;
  /** The value at settlement of each of the plan's flows. */
  values: number[];
  steps: Step[];
  price: number;
}

/** A price is the weighted sum of its legs'. The first leg has the most dates; only continuous rights need others. */
export interface Valuation {
  spread: number;
  price: number;
  errorEstimate: number;
  legs: Leg[];
}

/** In days. */
const WIDEST_SPACING = 32;
/** The error in the price that one day of spacing typically leaves after extrapolation. */
const ERROR_PER_DAY = Number(process.env.EPD ?? 6e-4);
/** An extrapolation is trusted to within this share of the difference that it rests on. */
const EXTRAPOLATION_ERROR = Number(process.env.EXE ?? 0.5);
/** The share of the tolerance for each leg's own error, per unit of its weight in all. */
const LEG_SHARE = 0.4;

/** Prices one contract in one model, at any spread. */
export class Pricer {
  readonly contract: Contract;
  readonly model: Dynamics;
  readonly market: ModelCurve | undefined;
  readonly budget: Budget;
  private readonly thinnings: Thinning[] = [];
  private readonly plans = new Map<string, Plan>();
  private readonly settlementDiscount: number;

  constructor(contract: Contract, model: Dynamics, market: ModelCurve | undefined, budget: Budget) {
    this.contract = contract;
    this.model = model;
    this.market = market;
    this.budget = budget;
    this.settlementDiscount = (market ?? model.curve).discount(contract.settlementTime);
    for (const side of ["call", "put"] as const) {
      if (!contract.rights.some((right) => right.skippable && right.side === side)) continue;
      this.thinnings.push(new Thinning(contract.rights, side, market, 2 * WIDEST_SPACING));
    }
  }

  /** From settlement to a time, on today's curve plus the spread. */
  discount(time: number, spread: number): number {
    const factor = (this.market ?? this.model.curve).discount(time) / this.settlementDiscount;
    return spread === 0 ? factor : factor * Math.exp(-spread * (time - this.contract.settlementTime));
  }

  presentValues(flows: { time: number; amount: number }[], spread: number): number[] {
    this.budget.spend(4 * EXP_OPERATIONS * flows.length);
    return flows.map(({ time, amount }) => amount * this.discount(time, spread));
  }

  straightPrice(spread: number): number {
    return this.presentValues(this.contract.payments, spread).reduce((sum, value) => sum + value, 0);
  }

  value(spread: number, accuracy: Accuracy): Valuation {
    const { tolerance } = accuracy;
    let bestError = Infinity;
    try {
      let spacing = this.thinnings.length > 0 ? spacingBelow(tolerance / ERROR_PER_DAY) : 1;
      while (spacing > 1) {
        const valuation = this.extrapolate(spread, spacing, accuracy);
        if (valuation.errorEstimate <= tolerance) return valuation;
        bestError = Math.min(bestError, valuation.errorEstimate);
        spacing = spacingBelow((0.9 * spacing * tolerance) / valuation.errorEstimate);
      }
      const { leg, error } = this.run(
        this.thinnings.map(() => 1),
        1,
        spread,
        accuracy,
      );
      return { spread, price: leg.price, errorEstimate: error, legs: [leg] };
    } catch (error) {
      if (bestError < Infinity && (error instanceof NotConverged || error instanceof OutOfWork)) {
        throw new NotConverged("exercise_dates", bestError);
      }
      throw error;
    }
  }

  /** The price at one spacing, moved on to every open day by its difference from twice the spacing, side by side. */
  private extrapolate(spread: number, spacing: number, accuracy: Accuracy): Valuation {
    const { thinnings } = this;
    const slopes = thinnings.map((thinning) => {
      const [daily, fine, coarse] = [1, spacing, 2 * spacing].map((days) => thinning.meanGap(days));
      return fine > daily ? Math.min((fine - daily) / (coarse - fine), 1.5) : 0;
    });
    const weight = slopes.reduce((sum, slope) => sum + slope, 1);
    const tolerance = (LEG_SHARE * accuracy.tolerance) / (2 * weight - 1);
    const legAccuracy = {
      tolerance,
      wishedPrice: Math.min(tolerance, 5 * accuracy.wishedPrice),
      wishedBreakEven: Infinity,
    };

    const fine = this.run(
      thinnings.map(() => spacing),
      weight,
      spread,
      legAccuracy,
    );
    const valuation = { spread, price: fine.leg.price, errorEstimate: weight * fine.error, legs: [fine.leg] };
    slopes.forEach((slope, side) => {
      if (slope === 0) return;
      const spacings = thinnings.map((_, other) => (other === side ? 2 * spacing : spacing));
      const { leg, error } = this.run(spacings, -slope, spread, legAccuracy);
      const difference = fine.leg.price - leg.price;
      valuation.price += slope * difference;
      valuation.errorEstimate += slope * error + EXTRAPOLATION_ERROR * Math.abs(difference);
      if (process.env.DBG2) console.log(spacing, slope, difference, valuation.price, fine.error, error);
      valuation.legs.push(leg);
    });
    return valuation;
  }

  private run(spacings: number[], weight: number, spread: number, accuracy: Accuracy): { leg: Leg; error: number } {
    const plan = this.planAt(spacings);
    const values = this.presentValues(plan.flows, spread);
    const { price, steps, errorEstimate } = solve(plan, values, accuracy);
    return { leg: { weight, plan, values, steps, price }, error: errorEstimate };
  }

  private planAt(spacings: number[]): Plan {
    const key = spacings.join();
    const known = this.plans.get(key);
    if (known) return known;
    let { contract } = this;
    if (spacings.some((spacing) => spacing > 1)) {
      const rights = contract.rights.filter((_, i) =>
        this.thinnings.every((thinning, side) => thinning.keeps(i, spacings[side])),
      );
      contract = { ...contract, rights };
    }
    const plan = makePlan(contract, this.model, this.budget);
    this.plans.set(key, plan);
    return plan;
  }
}

/** A power of two. Below four days, every day costs little more than the two runs of an extrapolation. */
function spacingBelow(days: number): number {
  return days >= 4 ? Math.min(2 ** Math.floor(Math.log2(days)), WIDEST_SPACING) : 1;
}
