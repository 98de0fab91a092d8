import { OutOfWork } from "../budget.js";
import { NotConverged } from "../engine/not-converged.js";
import type { Pricer } from "../engine/pricer.js";
import { within } from "../engine/solve.js";
import { PricingError, problem } from "../problem.js";
import type { Scenario } from "../schemas/response.js";

/** A parallel shift of the zero curve rescales every payment as a spread does, and each gets its own error control. */
export function scenarios(pricer: Pricer, spread: number, shifts: number[], tolerance: number): Scenario[] {
  return shifts.map((shift, index) => {
    try {
      const dirty = pricer.value(spread + shift, within(tolerance)).price;
      return { shift, dirty, clean: dirty - pricer.contract.accrued };
    } catch (error) {
      if (!(error instanceof NotConverged || error instanceof OutOfWork)) throw error;
      const cause = error instanceof NotConverged && error.reason === "rounding" ? "rounding" : "work";
      const message =
        cause === "rounding"
          ? "Prices under this shift are too large for the tolerance in double precision. Send a smaller shift or a larger tolerance."
          : `The budget of work ran out after ${index} of ${shifts.length} shifts. Send fewer in each request, or a larger tolerance.`;
      throw new PricingError(problem("not_converged", [{ path: `/shifts/${index}`, message }], { cause }));
    }
  });
}
