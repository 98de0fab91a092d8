import { normalDensity } from "../math/special.js";
import { holdsSomewhere, type Resolution } from "./backward.js";
import type { Decision } from "./decision.js";
import type { Plan } from "./plan.js";
import { longer, RUN_DECAY, shorter, tailSize } from "./tail.js";

/** The share of the tolerance that the guess aims for. Its model is crude, and this is set so that it usually passes. */
const AIM = Number(process.env.AIM ?? 1);
/** The most terms that a guess spends on one date, on the first, and on all together. */
const POW = Number(process.env.POW ?? 0.5);
const MOST_TERMS = 768;
const MOST_FIRST_TERMS = 8192;
const MOST_IN_ALL = 3e5;

/**
 * Chooses lengths during the first pass, from the kink that each decision leaves in the value. A kink of slope K, met by
 * a step of density J in the distribution, has a tail of about KJ/2π × Σ d_n/n². The estimate then checks the guess.
 */
export class FirstGuess implements Resolution {
  readonly precision: number;
  private readonly plan: Plan;
  private readonly share: number;
  private readonly most: number;
  private length = 0;
  /** KJ of the kinks so far, as the decay has left it. */
  private roughness = 0;
  /** The decay of the last term over the present run, and the roughness that its length was chosen for. */
  private decayed = Infinity;
  private chosenFor = 0;

  constructor(plan: Plan, tolerance: number, precision: number) {
    this.plan = plan;
    this.precision = precision;
    this.share = (2 * Math.PI * AIM * tolerance) / plan.stages.length;
    this.most = Math.min(MOST_TERMS, MOST_IN_ALL / plan.stages.length);
  }

  earlier(): undefined {
    return undefined;
  }

  terms(stage: number, next: Decision | undefined, slope: number): number {
    const { stages, lastCertain } = this.plan;
    const { decay, leastTerms } = stages[stage];
    if (!next) return (this.length = leastTerms);
    if (decay.exponent(1) === Infinity) return 1;

    const { region, decay: laterDecay } = stages[stage + 1];
    this.roughness *= holdsSomewhere(next) ? Math.exp(-laterDecay.exponent(this.length / 2)) : 0;
    let fresh = 0;
    for (const point of next.breaks)
      fresh += normalDensity((point - region.centre) / region.deviation) / region.deviation;
    this.roughness = Math.max(this.roughness, fresh * Math.abs(slope) || 0);

    // Today's distribution is a spike, not a step. Later, close dates leave only a low step at the boundary.
    const isFirst = stage === lastCertain;
    this.decayed += decay.exponent(this.length);
    if (!isFirst && this.decayed < RUN_DECAY && this.roughness <= 4 * this.chosenFor) return this.length;
    const step = isFirst ? 1 : Math.min(1, (4 * decay.exponent(1)) ** POW);
    const enough = (terms: number) =>
      this.roughness * step * tailSize(decay, terms) * (isFirst ? 10 * Math.sqrt(terms) : 1) <= this.share;
    const most = isFirst ? MOST_FIRST_TERMS : this.most;
    let terms = Math.max(this.length, leastTerms);
    if (enough(terms)) while (shorter(terms) >= leastTerms && enough(shorter(terms))) terms = shorter(terms);
    else while (terms < most && !enough((terms = longer(terms))));
    this.decayed = decay.exponent(terms);
    this.chosenFor = this.roughness;
    return (this.length = terms);
  }
}
