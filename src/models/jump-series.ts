// The short rate and the curve of a jump model. Neither has a closed form: both are sums over the spectrum.
import { type Budget, EXP_OPERATIONS } from "../budget.js";
import { LazyTable } from "../math/lazy-table.js";
import { findRoot } from "../math/roots.js";
import { MAX_TERMS } from "../math/kernel.js";
import { newSeries } from "../math/series.js";
import { taper } from "../math/taper.js";
import { inconsistent, type PricingError, refusal } from "../problem.js";
import { polynomialsAt } from "../spectral/cut.js";
import { type ModelCurve, NEGLIGIBLE } from "./dynamics.js";
import type { Spectrum } from "./spectrum.js";
import { jumpExponent, type JumpExponent, type Subordinator } from "./subordinators.js";

const OPERATIONS_PER_TERM = 30;
const FIRST_LENGTH = 64;

/** The terms φ₀ unit_n P_n of the last expansion. They add up to 1. */
const terms = newSeries();

export class JumpSeries {
  readonly spectrum: Spectrum;
  /** φ(λ_0). */
  readonly ground: number;
  /** φ(λ_n) − φ(λ_0). */
  readonly excesses: LazyTable;
  readonly unit: LazyTable;
  private readonly drift: number;
  private readonly jumps: JumpExponent;
  private readonly budget: Budget;
  /** Where `unit` ends, once that has been reached. */
  private unitEnd = Infinity;
  /** The length and the error of the last expansion. */
  private length = 0;
  private error = NaN;

  constructor(spectrum: Spectrum, subordinator: Subordinator, budget: Budget) {
    this.spectrum = spectrum;
    this.budget = budget;
    this.drift = subordinator.drift ?? 0;
    this.jumps = jumpExponent(subordinator);
    this.ground = this.drift * spectrum.ground + this.jumps(spectrum.ground);
    if (spectrum.ground < 0 && !Number.isFinite(this.ground)) throw infinitePrices(spectrum.ground);
    this.excesses = new LazyTable((table, from) => {
      budget.spend(2 * EXP_OPERATIONS * (table.length - from));
      for (let n = from; n < table.length; n++) table[n] = this.excess(n);
    });
    this.unit = new LazyTable((table, from) => {
      const growth = spectrum.growth.upTo(Math.min(table.length, MAX_TERMS));
      table[0] = 1;
      for (let n = Math.max(from, 1); n < table.length && n <= MAX_TERMS && n < this.unitEnd; n++) {
        table[n] = table[n - 1] * spectrum.unitRatio * growth[n - 1];
        if (Math.abs(table[n]) < NEGLIGIBLE ** 1.5) this.unitEnd = n;
      }
    });
  }

  excess(n: number): number {
    const eigenvalue = this.spectrum.ground + n * this.spectrum.gap;
    return this.drift * eigenvalue + this.jumps(eigenvalue) - this.ground;
  }

  /** How many of the first terms of `unit` are not negligible. */
  unitLength(most: number): number {
    if (most < this.unitEnd) this.unit.upTo(most);
    return Math.min(most, this.unitEnd);
  }

  /** r^φ(x) = φ₀ Σ unit_n φ(λ_n) P_n. */
  shortRate(state: number, precision: number): number {
    this.expand(state, precision);
    const { length, drift } = this;
    const { ground, gap } = this.spectrum;
    const excesses = this.excesses.upTo(length);
    // The drift's share is drift·x exactly; as a series it barely converges.
    let sum = 0;
    for (let n = length - 1; n > 0; n--) sum += terms[n] * (excesses[n] - drift * gap * n);
    return this.ground + drift * (state - ground) + sum;
  }

  /** The state that gives a short rate. */
  stateAt(shortRate: number, precision: number): number {
    const { lowestState, typicalState, rising } = this.spectrum;
    const miss = (state: number) => this.shortRate(state, precision) - shortRate;
    let from = Math.max(shortRate, lowestState);
    let gap = miss(from);
    if (!(this.error < 1e-6)) gap = miss((from = typicalState));
    // Steps start as if r^φ were x, and double until they pass the target. A 3/2 state only approaches 0.
    for (let step = -1.5 * gap, tries = 0; tries < 60 && this.error < 1e-6; step *= 2, tries++) {
      const to = Math.max(from + step, rising ? lowestState : from / 2);
      const next = miss(to);
      if (next * gap <= 0 && this.error < 1e-6) return findRoot(miss, from, to, 1e-3 * precision);
      if (to === lowestState) throw unreachable(`at least ${(shortRate + next).toPrecision(6)}`);
      if (Math.abs(to) > 1e3)
        throw unreachable(`${gap > 0 ? "at least" : "below"} ${(shortRate + next).toPrecision(6)}`);
      if (this.error < 1e-6) [from, gap] = [to, next];
    }
    const nearest = (shortRate + gap).toPrecision(6);
    const message =
      `No state that the series can reach gives this short rate: it is too far from the model's long-run level, or ` +
      `outside its range. The nearest found is ${nearest}. Send a short rate nearer to theta, or a larger sigma.`;
    throw refusal("not_converged", message, "/model/shortRate", { cause: "rounding" });
  }

  /** P(0, t) = φ₀ Σ unit_n e^(−φ(λ_n)t) P_n, with the largest relative error so far. */
  curveFrom(state: number, precision: number): ModelCurve & { error: number } {
    this.expand(state, precision);
    const { length, error, ground, budget } = this;
    const own = terms.slice(0, length);
    const excesses = this.excesses.upTo(length);
    const largestFrom = new Float64Array(length + 1);
    for (let n = length - 1; n >= 0; n--) largestFrom[n] = Math.max(largestFrom[n + 1], Math.abs(own[n]));
    const known = new Map<number, { discount: number; forward: number }>();
    const curve = { error, discount: (time: number) => at(time).discount, forward: (time: number) => at(time).forward };
    const at = (time: number) => known.get(time) ?? sum(time);
    const sum = (time: number) => {
      let [value, slope, size, n] = [0, 0, 0, 0];
      for (let factor = 1; n < length && factor * largestFrom[n] > 1e-4 * precision * Math.abs(value); n++) {
        factor = Math.exp(-excesses[n] * time);
        value += factor * own[n];
        slope += factor * own[n] * excesses[n];
        size += factor * Math.abs(own[n]);
      }
      budget.spend(EXP_OPERATIONS * n);
      curve.error = Math.max(curve.error, (8 * Number.EPSILON * size) / Math.abs(value));
      const point = { discount: Math.exp(-ground * time) * value, forward: ground + slope / value };
      known.set(time, point);
      return point;
    };
    return curve;
  }

  /**
   * Fills `terms` at a state. Where they fall only like a power of n, as for 3/2, they also oscillate, and a smooth
   * taper sums them. The diffusion's own identities, Σ terms = 1 and Σ terms·λ_n = x, measure the error: they converge
   * more slowly than anything with φ in it.
   */
  private expand(state: number, precision: number): void {
    const { basis, ground, gap } = this.spectrum;
    const point = this.spectrum.pointOf(state);
    const scale = Math.exp(this.spectrum.logGround(state));
    for (let span = FIRST_LENGTH; ; span *= 2) {
      const length = this.unitLength(span);
      const unit = this.unit.upTo(length);
      const weights = length < span ? undefined : taper(span);
      const polynomials = polynomialsAt(basis, point, length);
      this.budget.spend(OPERATIONS_PER_TERM * length);
      let [sum, moment, size] = [0, 0, 0];
      for (let n = 0; n < length; n++) {
        const term = (terms[n] = scale * unit[n] * polynomials[n] * (weights ? weights[n] : 1));
        sum += term;
        moment += n * term;
        size += (1 + n * gap) * Math.abs(term);
      }
      const rounding = 4 * Number.EPSILON * size;
      const truncation = Math.abs(sum - 1) + Math.abs(ground + gap * moment - state);
      this.length = length;
      this.error = truncation + rounding;
      if (!weights || !(truncation > Math.max(precision, 4 * rounding)) || span === MAX_TERMS) return;
    }
  }
}

const unreachable = (bound: string) =>
  inconsistent({
    path: "/model/shortRate",
    message: `No state gives this short rate: with these jumps it is always ${bound}. Send a short rate in that range, or send state.`,
  });

function infinitePrices(ground: number): PricingError {
  const message =
    `Bond prices are infinite: the subordinator's Laplace exponent does not exist at θ − σ²/2κ² = ${ground.toPrecision(4)}. ` +
    "Send a smaller sigma, a larger kappa, or a subordinator with shorter jumps.";
  return inconsistent(...["subordinator", "sigma", "kappa"].map((field) => ({ path: `/model/${field}`, message })));
}
