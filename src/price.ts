// Request to response: pure and synchronous.
import { boundaries, boundaryWarnings, promisedBreakEven } from "./analytics/boundaries.js";
import { cashflows } from "./analytics/cashflows.js";
import { exposuresOf } from "./analytics/exposures.js";
import { keyRates, risk, sharpen, vega } from "./analytics/risk.js";
import { scenarios } from "./analytics/scenarios.js";
import { solveSpread } from "./analytics/spread.js";
import { resolveBond } from "./bonds/resolve.js";
import { curveWarnings } from "./bonds/warnings.js";
import { bondYields } from "./bonds/yields.js";
import { Budget, OutOfWork } from "./budget.js";
import { NotConverged, refusal } from "./engine/not-converged.js";
import { Pricer } from "./engine/pricer.js";
import { buildCurve } from "./market/curve.js";
import { buildModel, type Model } from "./models/catalogue.js";
import { inconsistent } from "./problem.js";
import type { PriceRequest } from "./schemas/request.js";
import type { PriceResponse } from "./schemas/response.js";
import { validateRequest } from "./schemas/validate.js";

const DEFAULT_TOLERANCE = 1e-4;
/** Risk takes three more passes, two of them with their transposes. */
const PRICES_IN_RISK = 3;
const DEFAULT_CONTINUOUS_TOLERANCE = 0.01;

/** Returns what `POST /price` does, or throws a `PricingError` that carries the problem. */
export function price(request: PriceRequest): PriceResponse {
  return priceUnknown(request);
}

/** As `price`, for a caller that has not looked at the value, or that builds a curve once for many requests. */
export function priceUnknown(value: unknown, curveOf = buildCurve): PriceResponse {
  const started = performance.now();
  const request = validateRequest(value);
  if (request.spread !== undefined && request.marketPrice !== undefined) {
    const message = "marketPrice is turned into a spread, so the two exclude each other. Send one of them.";
    throw inconsistent({ path: "/spread", message }, { path: "/marketPrice", message });
  }
  const bond = resolveBond(request);
  const market = request.curve && curveOf(request.curve, request.valuationDate);
  const tolerance = request.tolerance ?? (bond.continuous ? DEFAULT_CONTINUOUS_TOLERANCE : DEFAULT_TOLERANCE);
  try {
    const response = respond(request, bond, market, tolerance);
    if (!isFiniteThroughout(response)) throw new NotConverged("rounding", Infinity);
    response.diagnostics.computeMs = performance.now() - started;
    return response;
  } catch (error) {
    if (error instanceof OutOfWork) throw refusal(new NotConverged("work", Infinity), tolerance);
    throw error instanceof NotConverged ? refusal(error, tolerance) : error;
  }
}

function respond(
  request: PriceRequest,
  bond: ReturnType<typeof resolveBond>,
  market: ReturnType<typeof buildCurve> | undefined,
  tolerance: number,
): PriceResponse {
  const { id, model, marketPrice, shifts, include = [] } = request;
  const { contract } = bond;
  const { accrued, payments, settlementTime } = contract;
  const setting = {
    maturity: payments[payments.length - 1].time,
    market,
    precision: Math.min(1e-5 * tolerance, 1e-9),
    budget: new Budget(),
  };
  const pricerFor = (parameters: Model) =>
    new Pricer(contract, buildModel(parameters, setting), market, setting.budget);
  const pricer = pricerFor(model);

  const accuracy = { tolerance, wishedPrice: tolerance, wishedBreakEven: promisedBreakEven(tolerance) / 3 };
  const valuation =
    marketPrice === undefined
      ? pricer.value(request.spread ?? 0, accuracy)
      : solveSpread(pricer, marketPrice, accuracy);
  const { spread, price: dirty, errorEstimate, legs } = valuation;
  const straightDirty = pricer.straightPrice(spread);
  const rows = boundaries(pricer, legs[0]);

  setting.budget.openAnalytics(include.includes("risk") ? PRICES_IN_RISK : 0);
  const analytics: Partial<PriceResponse> = {};
  if (include.includes("yields"))
    analytics.yields = bondYields(bond, marketPrice === undefined ? dirty : marketPrice + accrued);
  if (include.includes("risk") || include.includes("keyRates")) {
    const sharp = sharpen(pricer, valuation, accuracy);
    const exposures = exposuresOf(pricer, sharp);
    if (include.includes("risk")) analytics.risk = risk(pricer, sharp, exposures, vega(model, sharp, pricerFor));
    if (include.includes("keyRates")) analytics.keyRates = keyRates(exposures, settlementTime, sharp.price);
  }
  if (include.includes("cashflows")) analytics.cashflows = cashflows(pricer, valuation);
  if (shifts) analytics.scenarios = scenarios(pricer, spread, shifts, tolerance);

  const { plan, steps } = legs[0];
  const response = {
    prices: { dirty, clean: dirty - accrued, accrued, straightDirty, optionValue: straightDirty - dirty },
    spread,
    boundaries: rows,
    ...analytics,
    diagnostics: {
      tolerance,
      errorEstimate,
      maxTerms: plan.lastCertain + 1 < steps.length ? steps.reduce((most, step) => Math.max(most, step.terms), 1) : 1,
      decisionDates: plan.stages.length - (plan.stages[0].rights.length > 0 ? 0 : 1),
      computeMs: 0,
      warnings: bond.warnings.concat(
        market ? curveWarnings(contract, market) : [],
        boundaryWarnings(legs[0], tolerance),
      ),
    },
  };
  return id === undefined ? response : { id, ...response };
}

function isFiniteThroughout(value: unknown): boolean {
  if (typeof value !== "object") return typeof value !== "number" || Number.isFinite(value);
  if (Array.isArray(value)) return value.every(isFiniteThroughout);
  for (const field in value) if (!isFiniteThroughout((value as Record<string, unknown>)[field])) return false;
  return true;
}
