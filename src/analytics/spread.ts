// The option-adjusted spread: Newton's method on the logarithm of the price, which is nearly linear, in a bracket.
import { NotConverged } from "../engine/not-converged.js";
import type { Pricer } from "../engine/pricer.js";
import type { Valuation } from "../engine/valuation.js";
import { type Accuracy, within } from "../engine/solve.js";
import { PricingError, problem } from "../problem.js";
import { exposuresOf, sensitivity } from "./exposures.js";

const MAX_SPREAD = 1;
const MAX_STEPS = 60;
/** Far from the answer, prices need only this much of their own size. */
const ROUGH = 3e-4;
/** The answer's price is within this share of the tolerance of the market's. */
const RESIDUAL = 0.05;

/** The valuation at the spread that gives a clean price. It is the very one that a request with that spread gets. */
export function solveSpread(pricer: Pricer, marketPrice: number, accuracy: Accuracy): Valuation {
  const { accrued, settlementTime } = pricer.contract;
  const target = marketPrice + accrued;
  const roughAt = (spread: number) => {
    const tolerance = Math.max(accuracy.tolerance, ROUGH * Math.max(pricer.straightPrice(spread), 100));
    return pricer.value(spread, within(tolerance));
  };

  let [low, high] = [-Infinity, Infinity];
  let closest: Valuation | undefined;
  for (let step = 0, spread = 0, rough = true; step < MAX_STEPS; step++) {
    const valuation = rough ? roughAt(spread) : pricer.value(spread, accuracy);
    const miss = valuation.price - target;
    if (!rough && Math.abs(miss) <= RESIDUAL * accuracy.tolerance) return valuation;
    if (!rough && !(closest && Math.abs(closest.price - target) < Math.abs(miss))) closest = valuation;

    // A rough price narrows the bracket only when its error cannot have changed the sign.
    const isSure = !rough || Math.abs(miss) > valuation.errorEstimate;
    if (isSure && miss > 0) low = spread;
    else if (isSure) high = spread;
    if (low >= MAX_SPREAD || high <= -MAX_SPREAD) {
      if (closest && Math.abs(closest.price - target) <= accuracy.tolerance) return closest;
      throw unreachable(roughAt(MAX_SPREAD).price - accrued, roughAt(-MAX_SPREAD).price - accrued);
    }

    const duration = sensitivity(exposuresOf(pricer, valuation), settlementTime) / valuation.price;
    let next = clamp(spread + Math.log(valuation.price / target) / duration);
    if (!(next > low && next < high)) next = (clamp(low) + clamp(high)) / 2;
    // The lengths of the series change in steps, so the price can jump across the target by a part of its error.
    if (!rough && high - low < 1e-13) break;
    if (!isSure || Math.abs(miss) < 0.002 * target) rough = false;
    spread = next;
  }
  if (closest && Math.abs(closest.price - target) <= accuracy.tolerance) return closest;
  throw new NotConverged("truncation", closest ? 3 * Math.abs(closest.price - target) : Infinity);
}

const clamp = (spread: number) => Math.min(Math.max(spread, -MAX_SPREAD), MAX_SPREAD);

function unreachable(min: number, max: number): PricingError {
  const range = `${min.toPrecision(6)} to ${max.toPrecision(6)}`;
  const message = `Spreads from 1 to -1 give clean prices from about ${range}. Send a price in that range, per 100.`;
  return new PricingError(
    problem("price_unreachable", [{ path: "/marketPrice", message }], { reachablePrices: { min, max } }),
  );
}
