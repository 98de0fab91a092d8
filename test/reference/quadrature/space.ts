import { memoize } from "../memoize.js";
import { bisect } from "../numerics.js";
import { INSTANT, type StateSpace } from "../state-space.js";
import type { Diffusion } from "./diffusion.js";
import { discountedExpectation } from "./integral.js";
import { ascending, constant, interpolate, type Piecewise } from "./piecewise.js";

const SAMPLES_A_PIECE = 24;
/** In today's money, per 100. */
const TIE = 1e-11;

/**
 * Values as piecewise polynomials, rolled back by integrating them against the diffusion's own density.
 * `precision` is the error allowed to each piece, as a share of the whole value today.
 */
export function quadratureSpace(diffusion: Diffusion, precision: number): StateSpace<Piecewise> {
  const { start } = diffusion;
  const fromToday = memoize((time) => diffusion.transition(0, time));
  const presentValue = (payoff: Piecewise, time: number) =>
    discountedExpectation(fromToday(time), payoff, [start, start])(start);
  const discount = memoize((time) => presentValue(constant(1), time));

  /** The states that matter on a date, split at those of `breaks` that fall among them. */
  function edgesOn(time: number, breaks: number[]) {
    const [low, high] = fromToday(time).reach(start);
    return ascending([low, ...breaks.filter((point) => point > low && point < high), high]);
  }

  function rollBack(payoff: Piecewise, from: number, to: number): Piecewise {
    if (to - from < INSTANT) return payoff;
    const [arrival, step] = [fromToday(from), diffusion.transition(from, to)];
    const value = discountedExpectation(step, payoff, arrival.reach(start));
    if (arrival.certain) return constant(value(start));
    // Without volatility a kink is carried back unsmoothed.
    const { certain } = step;
    const seeds = edgesOn(from, certain ? payoff.breaks.map((point) => point / certain.growth) : []);
    return interpolate(
      value,
      seeds,
      (state) => arrival.density(start, state),
      precision * Math.abs(presentValue(payoff, to)),
    );
  }

  function positivePart(value: Piecewise, time: number) {
    const edges = edgesOn(time, value.breaks);
    const samples = edges.flatMap((edge, i) =>
      i === 0
        ? [edge]
        : Array.from(
            { length: SAMPLES_A_PIECE },
            (_, k) => edges[i - 1] + ((edge - edges[i - 1]) * (k + 1)) / SAMPLES_A_PIECE,
          ),
    );
    const isPositive = (state: number) => value.at(state) > 0;
    // Where two choices are worth the same, the sign is rounding noise and would breed roots without end.
    const signed = samples
      .map((state) => ({ state, worth: value.at(state) * discount(time) }))
      .filter(({ worth }) => Math.abs(worth) > TIE);
    const roots = signed.slice(1).flatMap((above, i) => {
      const positiveBelow = signed[i].worth > 0;
      return positiveBelow === above.worth > 0
        ? []
        : [{ state: bisect(isPositive, signed[i].state, above.state), positiveBelow }];
    });
    const breaks = ascending([...value.breaks, ...roots.map(({ state }) => state)]);
    return { part: { at: (state: number) => Math.max(value.at(state), 0), breaks }, roots };
  }

  const zeroCoupons = memoize((from) => memoize((to) => rollBack(constant(1), from, to)));
  return {
    rollBack,
    positivePart,
    presentValue,
    discount,
    zeroCoupon: (from, to) => zeroCoupons(from)(to),
    combine: (terms) => ({
      at: (state) => terms.reduce((total, term) => total + term[0] * term[1].at(state), 0),
      breaks: ascending(terms.flatMap(([, value]) => value.breaks)),
    }),
    presentValueBelow: (limit, time) => presentValue({ at: (state) => Number(state < limit), breaks: [limit] }, time),
    forwardRate: (time) =>
      presentValue({ at: (state) => diffusion.shortRate(state, time), breaks: [] }, time) / discount(time),
    shortRate: (state, time) => diffusion.shortRate(state, time),
    rateRises: diffusion.rateRises,
  };
}
