export type Range = [low: number, high: number];

/** How today's value of a payoff spreads over the states at the end of one interval. */
export interface Transition {
  /** The density's standard deviation, roughly. */
  width: number;
  /** The end states that matter to a bond, given the start. */
  reach(start: number): Range;
  /** E[discount factor; end state in dy] / dy. */
  density(start: number, end: number): number;
  /** b, where the density behaves like end^(2b − 1) at zero. */
  shapeAtZero?: number;
  /** For an interval without volatility, which has no density. */
  certain?: { discount(start: number): number; growth: number };
}

/** A short-rate diffusion whose discounted transition density is known. */
export interface Diffusion {
  start: number;
  transition(from: number, to: number): Transition;
  shortRate(state: number, time: number): number;
  rateRises: boolean;
}

/** A normal tail beyond this many standard deviations holds under 1e-15. */
export const DEVIATIONS = 8;
