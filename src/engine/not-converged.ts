import { PricingError, problem, type ProblemExtras } from "../problem.js";

type Cause = NonNullable<ProblemExtras["cause"]>;

/** The engine gave up. `bestError` is the least error that it could vouch for. */
export class NotConverged extends Error {
  readonly reason: Cause;
  readonly bestError: number;

  constructor(reason: Cause, bestError: number) {
    super(reason);
    this.reason = reason;
    this.bestError = bestError;
  }
}

const REASONS: Record<Cause, string> = {
  truncation: "The series converge too slowly for the budget of work.",
  rounding: "The model's numbers are too large, or cancel too much, for double precision.",
  exercise_dates: "The budget of work does not cover enough of the continuous right's days.",
  work: "The budget of work ran out.",
};

/** A request at the achievable tolerance takes its own path through the resolutions, so it is given room. */
export const ROOM = 2.5;

export function refusal({ reason, bestError }: NotConverged, tolerance: number): PricingError {
  const least = ROOM * Math.max(bestError, tolerance);
  const unit = 10 ** Math.floor(Math.log10(least));
  const achievableTolerance = Number((Math.ceil(least / unit) * unit).toPrecision(1));
  if (achievableTolerance <= 1) {
    const message = `${REASONS[reason]} Send a tolerance of ${achievableTolerance} or more.`;
    return new PricingError(
      problem("not_converged", [{ path: "/tolerance", message }], { achievableTolerance, cause: reason }),
    );
  }
  const [path, advice] =
    reason === "rounding"
      ? ["/model", "Check the model's parameters and their units."]
      : ["", "Send a larger tolerance, fewer exercise dates or fewer analytics."];
  const message = `${REASONS[reason]} ${advice}`;
  return new PricingError(problem("not_converged", [{ path, message }], { cause: reason }));
}
