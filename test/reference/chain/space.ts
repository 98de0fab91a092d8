import { decisionsOf, liveRights } from "../decisions.js";
import { memoize } from "../memoize.js";
import { bisect, lagrangeWeights } from "../numerics.js";
import { INSTANT, type StateSpace } from "../state-space.js";
import type { CashflowsBond, StationaryModel } from "../types.js";
import { birthDeathChain, dynamicsOf } from "./birth-death.js";
import type { Clock } from "./clock.js";
import { positivePartOnNodes, stencil, valueAt } from "./kinks.js";
import { subordinate } from "./semigroup.js";

const dot = (a: Float64Array, b: Float64Array) => a.reduce((total, entry, i) => total + entry * b[i], 0);

/** The interval in which rising `values` pass `target`, searched outward from `from`; an end one if they never do. */
function intervalOf(values: ArrayLike<number>, target: number, from = 0): number {
  let index = Math.min(from, values.length - 2);
  while (index > 0 && values[index] > target) index--;
  while (index < values.length - 2 && values[index + 1] < target) index++;
  return index;
}

/** The weights with which a function's values on the nodes give its value at `state`. */
function pointMass(states: number[], state: number): Float64Array {
  const nodes = stencil(intervalOf(states, state), states.length);
  const weights = new Float64Array(states.length);
  weights.set(
    lagrangeWeights(
      nodes.map((node) => states[node]),
      state,
    ),
    nodes[0],
  );
  return weights;
}

/** The chain around `centre`, and the diffusion's rate at which it starts. */
function chainAround(model: StationaryModel, clock: Clock, centre: number, intervals: number, firstDecision: number) {
  const dynamics = dynamicsOf(model, centre);
  const chain = birthDeathChain(dynamics, intervals, firstDecision);
  // Each grid has a contour of its own, so that comparing grids also exposes the contour's error.
  const semigroup = subordinate(chain, clock, 0.2 - 0.01 * Math.log(intervals));
  const { states } = chain;
  const { shortRates } = semigroup;

  function stateAt(shortRate: number) {
    const index = intervalOf(shortRates, shortRate, intervalOf(states, dynamics.stateOf(centre)));
    if (shortRate <= shortRates[index]) return states[index];
    return bisect((state) => dot(pointMass(states, state), shortRates) < shortRate, states[index], states[index + 1]);
  }
  const start = model.state === undefined ? stateAt(model.shortRate ?? NaN) : dynamics.stateOf(model.state);
  return { ...semigroup, startRate: dynamics.rateOf(start), today: pointMass(states, start) };
}

/** Values on a birth-death chain with this many intervals, run on `clock`. A state is a fractional node index. */
export function chainSpace(
  model: StationaryModel,
  clock: Clock,
  bond: CashflowsBond,
  intervals: number,
): StateSpace<Float64Array> {
  const decisionTimes = decisionsOf(bond).map(({ time }) => time);
  const firstDecision = decisionTimes.find((time) => time > 0) ?? bond.maturity;
  // With jumps the state lies further from the mean than its short rate does, so coarse chains look for it first.
  let centre = model.state ?? model.shortRate ?? NaN;
  for (let pass = 0; pass < 4; pass++) centre = chainAround(model, clock, centre, 300, firstDecision).startRate;
  const { today, shortRates, valuesBack, statePricesOn } = chainAround(model, clock, centre, intervals, firstDecision);
  if (model.shortRate !== undefined && !(Math.abs(dot(today, shortRates) - model.shortRate) < 1e-7)) {
    throw new RangeError("No state on the grid has this short rate.");
  }

  const statePrices = new Map([[0, today]]);
  const paymentTimes = [...bond.coupons, ...liveRights(bond)].map(({ time }) => time);
  let latest = { time: 0, prices: today };
  for (const time of [...decisionTimes, ...paymentTimes, bond.maturity].toSorted((a, b) => a - b)) {
    if (time - latest.time > INSTANT) latest = { time, prices: statePricesOn(latest.prices, time - latest.time) };
    statePrices.set(time, latest.prices);
  }
  const pricesOn = (time: number) => statePrices.get(time) ?? statePricesOn(today, time);

  const ones = today.map(() => 1);
  const back = (payoff: Float64Array, span: number) => (span < INSTANT ? payoff : valuesBack(payoff, span));
  const zeroCouponOver = memoize((instants) => back(ones, instants * INSTANT));
  const discount = memoize((time) => dot(pricesOn(time), ones));
  return {
    discount,
    zeroCoupon: (from, to) => zeroCouponOver(Math.round((to - from) / INSTANT)),
    rollBack: (payoff, from, to) => back(payoff, to - from),
    combine(terms) {
      const total = new Float64Array(ones.length);
      for (const [weight, value] of terms) for (let i = 0; i < total.length; i++) total[i] += weight * value[i];
      return total;
    },
    positivePart: positivePartOnNodes,
    presentValue: (payoff, time) => dot(pricesOn(time), payoff),
    presentValueBelow: (position, time) => dot(pricesOn(time).subarray(0, Math.ceil(position)), ones),
    forwardRate: (time) => dot(pricesOn(time), shortRates) / discount(time),
    shortRate: (position) => valueAt(shortRates, position),
    rateRises: true,
  };
}
