// A price moves in proportion to the spacing of its exercise dates, so two spacings give the price of every open day.
import type { Contract } from "../bonds/contract.js";
import { type Budget, OutOfWork } from "../budget.js";
import type { ModelCurve } from "../models/dynamics.js";
import { NotConverged, ROOM } from "./not-converged.js";
import { type Accuracy, within } from "./solve.js";
import { ACCRUAL_TIE, Thinning } from "./thinning.js";
import { combine, type Leg, type Valuation } from "./valuation.js";

type Run = (contract: Contract, weight: number, accuracy: Accuracy) => Leg;

/** In days. Below the narrowest, every day costs little more than the two runs of an extrapolation. */
const WIDEST_SPACING = 16;
const NARROWEST_SPACING = 4;
/** The tolerance that each day of spacing typically meets. */
const TOLERANCE_PER_DAY = 4e-4;
/** An extrapolation goes at most this many times the difference that it rests on, and is trusted to this share of it. */
const LONGEST_STEP = 1.3;
const STEP_ERROR = 0.33;
/** The share of the tolerance that is left to the series. */
const SERIES_SHARE = 0.5;
const OPERATIONS_PER_DAY = 50;

export class ContinuousRights {
  private readonly contract: Contract;
  private readonly budget: Budget;
  /** One for each side that has a continuous right. */
  private readonly sides: Thinning[];
  private readonly thinned = new Map<string, Contract>();

  constructor(contract: Contract, market: ModelCurve | undefined, budget: Budget) {
    const { rights } = contract;
    this.contract = contract;
    this.budget = budget;
    this.sides = (["call", "put"] as const)
      .filter((side) => rights.some((right) => right.skippable && right.side === side))
      .map((side) => new Thinning(rights, side, market, 2 * WIDEST_SPACING));
    budget.spend(5 * OPERATIONS_PER_DAY * rights.length);
  }

  value(spread: number, accuracy: Accuracy, run: Run): Valuation {
    const { tolerance } = accuracy;
    let bestError = Infinity;
    let spacing = WIDEST_SPACING;
    try {
      // Even a tight tolerance starts wide: it is cheap, and a refusal can then say what can be had.
      while (spacing >= NARROWEST_SPACING) {
        const fitting = Math.max(tolerance, spacing * TOLERANCE_PER_DAY);
        const valuation = this.extrapolate(spread, spacing, fitting > tolerance ? within(fitting) : accuracy, run);
        if (valuation && valuation.errorEstimate <= tolerance) return valuation;
        bestError = Math.min(bestError, valuation?.errorEstimate ?? Infinity);
        spacing = Math.min(spacing / 2, 2 ** Math.floor(Math.log2(tolerance / TOLERANCE_PER_DAY)));
      }
      return combine(spread, [run(this.contract, 1, accuracy)], 0);
    } catch (error) {
      if (error instanceof OutOfWork) throw new NotConverged("exercise_dates", bestError);
      if (!(error instanceof NotConverged)) throw error;
      // A leg gets only a part of the tolerance, and so may the run that a looser request would make.
      const isLastLeg = spacing < NARROWEST_SPACING && ROOM * error.bestError < NARROWEST_SPACING * TOLERANCE_PER_DAY;
      const fromSeries = isLastLeg ? error.bestError : (error.bestError * (1 + 2 * this.sides.length)) / SERIES_SHARE;
      throw new NotConverged(error.reason, Math.min(bestError, fromSeries));
    }
  }

  /** The price at one spacing, moved on to every open day by its difference from twice the spacing, side by side. */
  private extrapolate(spread: number, spacing: number, accuracy: Accuracy, run: Run): Valuation | undefined {
    const { sides } = this;
    this.budget.spend(OPERATIONS_PER_DAY * this.contract.rights.length);
    const steps = sides.map((side) => side.stepRatio(spacing));
    // Where special days leave little to thin, the two runs are too alike to extrapolate from.
    if (!steps.every((step) => step >= 0 && step <= LONGEST_STEP)) return undefined;
    const weight = steps.reduce((sum, step) => sum + step, 1);
    const tolerance = (SERIES_SHARE * accuracy.tolerance) / (2 * weight - 1);
    const goal = { tolerance, wishedPrice: Math.min(tolerance, 5 * accuracy.wishedPrice), wishedBreakEven: Infinity };

    const legs = [run(this.at(spacing, undefined), weight, goal)];
    let error = 0;
    sides.forEach((side, k) => {
      if (steps[k] === 0) return;
      const coarse = run(this.at(spacing, side), -steps[k], goal);
      error += STEP_ERROR * Math.abs(legs[0].price - coarse.price) + 0.5 * ACCRUAL_TIE * spacing * sides.length ** 2;
      legs.push(coarse);
    });
    return combine(spread, legs, error);
  }

  /** The contract at a spacing, and at twice that on one side. */
  private at(spacing: number, wider: Thinning | undefined): Contract {
    const spacings = this.sides.map((side) => (side === wider ? 2 * spacing : spacing));
    const key = spacings.join();
    const keeps = (_: unknown, i: number) => {
      for (let k = 0; k < spacings.length; k++) if (!this.sides[k].keeps(i, spacings[k])) return false;
      return true;
    };
    const contract = this.thinned.get(key) ?? { ...this.contract, rights: this.contract.rights.filter(keeps) };
    this.thinned.set(key, contract);
    return contract;
  }
}
