import type { StationaryModel } from "../types.js";

/** A Markov chain on ascending states that steps `down` and `up` at these intensities, and discounts at `rates`. */
export interface Chain {
  states: number[];
  rates: Float64Array;
  down: Float64Array;
  up: Float64Array;
}

/** A diffusion in the coordinate, its state, in which values are smooth enough to difference. */
interface Dynamics {
  stateOf(rate: number): number;
  rateOf(state: number): number;
  drift(state: number): number;
  variance(state: number): number;
  /** Nodes are laid out on an axis where the volatility changes little. */
  axis: {
    centre: number;
    low: number;
    high: number;
    volatility: number;
    deviation: number;
    toState(u: number): number;
  };
}

/** The chain reaches states e^−30 as likely as the start, or as the mean. */
const TAIL = 30;
const same = (x: number) => x;
const reach = (distance: number, deviation: number) =>
  Math.hypot(Math.max(distance, 0), Math.sqrt(2 * TAIL) * deviation);

function vasicek({ kappa, theta, sigma }: StationaryModel, start: number): Dynamics {
  const deviation = sigma / Math.sqrt(2 * kappa);
  // Discounting favours paths with low rates, by up to this much.
  const lowMean = theta - (2 * sigma * sigma) / (kappa * kappa);
  const [low, high] = [lowMean - reach(lowMean - start, deviation), theta + reach(start - theta, deviation)];
  return {
    stateOf: same,
    rateOf: same,
    drift: (x) => kappa * (theta - x),
    variance: () => sigma * sigma,
    axis: { centre: start, low, high, volatility: sigma, deviation, toState: same },
  };
}

function cir({ kappa, theta, sigma }: StationaryModel, start: number): Dynamics {
  const deviation = sigma / (2 * Math.sqrt(kappa));
  const [centre, mean] = [Math.sqrt(start), Math.sqrt(theta)];
  const lowMean = (mean * kappa) / Math.hypot(kappa, Math.SQRT2 * sigma);
  const [low, high] = [
    Math.max(0, lowMean - reach(lowMean - centre, deviation)),
    mean + reach(centre - mean, deviation),
  ];
  return {
    stateOf: same,
    rateOf: same,
    drift: (x) => kappa * (theta - x),
    variance: (x) => sigma * sigma * x,
    axis: { centre, low, high, volatility: sigma / 2, deviation, toState: (u) => u * u },
  };
}

/** The state is ln r. In the long run 1/r is gamma distributed, so high rates have a power tail. */
function threeHalves({ kappa, theta, sigma }: StationaryModel, start: number): Dynamics {
  const shape = (2 * kappa) / (sigma * sigma) + 2;
  const typical = (2 * kappa * theta) / (sigma * sigma * shape);
  const deviation = 1 / Math.sqrt(shape);
  const centre = Math.log(start);
  const low =
    Math.log(typical) -
    2 * Math.log(1 + 1 / kappa / shape + reach(Math.sqrt(typical / start) - 1, deviation / Math.SQRT2));
  const high = Math.log(typical) + reach(centre - Math.log(typical), deviation) + TAIL / (shape - 1);
  return {
    stateOf: Math.log,
    rateOf: Math.exp,
    drift: (s) => kappa * theta - (kappa + (sigma * sigma) / 2) * Math.exp(s),
    variance: (s) => sigma * sigma * Math.exp(s),
    axis: { centre, low, high, volatility: sigma * Math.sqrt(start), deviation, toState: same },
  };
}

export const dynamicsOf = (model: StationaryModel, start: number) =>
  ({ vasicek, cir, threeHalves })[model.type](model, start);

/**
 * A chain whose steps match the diffusion's mean and variance. Its nodes crowd around the start, the more so the
 * sooner the first decision, by a map that does not depend on their number, so that errors go as its inverse square.
 */
export function birthDeathChain(dynamics: Dynamics, intervals: number, firstDecision: number): Chain {
  const { centre, low, high, volatility, deviation } = dynamics.axis;
  const crowding = Math.min(deviation, Math.max(deviation / 20, 2 * volatility * Math.sqrt(firstDecision)));
  const [first, last] = [low, high].map((end) => Math.asinh((end - centre) / crowding));
  const states = Array.from({ length: intervals + 1 }, (_, i) =>
    dynamics.axis.toState(i === 0 ? low : centre + crowding * Math.sinh(first + ((last - first) * i) / intervals)),
  );
  const [down, up] = [new Float64Array(states.length), new Float64Array(states.length)];
  up[0] = Math.abs(dynamics.drift(states[0])) / (states[1] - states[0]);
  down[intervals] = Math.abs(dynamics.drift(states[intervals])) / (states[intervals] - states[intervals - 1]);
  for (let i = 1; i < intervals; i++) {
    const [below, above, drift] = [states[i] - states[i - 1], states[i + 1] - states[i], dynamics.drift(states[i])];
    // Far out, the drift would make an intensity negative: add the least variance that prevents it.
    const variance = Math.max(dynamics.variance(states[i]), drift * above, -drift * below);
    down[i] = (variance - drift * above) / (below * (below + above));
    up[i] = (variance + drift * below) / (above * (below + above));
  }
  return { states, rates: Float64Array.from(states, (state) => dynamics.rateOf(state)), down, up };
}
