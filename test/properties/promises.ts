/** What the API promises of an answer, checked against an independent one. Each function lists the promises broken. */
import { liveRights } from "../reference/decisions.js";
import type { Reference, ReferenceBoundary } from "../reference/pricer.js";
import type { CashflowsBond } from "../reference/types.js";
import type { Response } from "./attempt.js";

type Row = Response["boundaries"][number];

/** The reference's uncertainty is an estimate too, so it gets this much room. */
export const UNCERTAINTY_MARGIN = 3;

/** `slack` is how far `truth` itself may be out. */
export function priceFaults(
  { prices, diagnostics }: Response,
  tolerance: number,
  truth: number,
  slack: number,
): string[] {
  const faults = [];
  if (!(Math.abs(prices.dirty - truth) <= tolerance + slack)) {
    faults.push(
      `price ${prices.dirty} is ${Math.abs(prices.dirty - truth).toExponential(2)} from ${truth} ± ${slack.toExponential(1)}, at tolerance ${tolerance}`,
    );
  }
  if (!(diagnostics.errorEstimate <= tolerance))
    faults.push(`error estimate ${diagnostics.errorEstimate} exceeds tolerance ${tolerance}`);
  return faults;
}

/** How close a break-even must be where each outcome has a chance above 1%. Loose tolerances promise nothing. */
function breakEvenAllowance(tolerance: number): number | undefined {
  if (tolerance <= 1e-7) return 1e-5;
  if (tolerance <= 1e-6) return 1e-4;
  return tolerance <= 1e-4 ? 1e-3 : undefined;
}

/** The break-evens of a right that are promised at this tolerance, and that the reference knows well enough to judge. */
export function promisedBreakEvens({ breakEvens }: ReferenceBoundary, tolerance: number) {
  const allowance = breakEvenAllowance(tolerance) ?? 0;
  return breakEvens
    .filter(({ chance, uncertainty }) => chance > 0.01 && uncertainty < allowance / 3)
    .map((breakEven) => ({ ...breakEven, allowance }));
}

function edgesOf({ exercise, shortRate, intervals = [] }: Row) {
  return [
    { exercise, shortRate },
    ...intervals.flatMap(({ from, to }) => [
      { exercise: "above", shortRate: from },
      { exercise: "below", shortRate: to },
    ]),
  ];
}

export const disownsBreakEvens = ({ diagnostics }: Response) =>
  diagnostics.warnings.some(({ code }) => code === "imprecise_boundaries");

function rowFaults(row: Row, truth: ReferenceBoundary, tolerance: number, slack: number): string[] {
  const said = `${row.side} at ${row.time} is ${JSON.stringify([row.exercise, row.shortRate ?? row.intervals])}`;
  const faults = promisedBreakEvens(truth, tolerance)
    .filter(({ exercise, shortRate, uncertainty, allowance }) =>
      edgesOf(row).every(
        (edge) =>
          edge.exercise !== exercise || !(Math.abs((edge.shortRate ?? NaN) - shortRate) <= allowance + uncertainty),
      ),
    )
    .map(
      ({ exercise, shortRate, chance }) =>
        `${said}, not ${exercise} ${shortRate} (chance ${chance.toFixed(3)}), at tolerance ${tolerance}`,
    );
  // An outcome whose chance is negligible cannot be worth more than the tolerance.
  const cost = row.exercise === "never" ? truth.costOfNever : row.exercise === "always" ? truth.costOfAlways : 0;
  if (cost > tolerance + slack + 1e-6)
    faults.push(`${said}, yet the other outcome is worth ${cost}, at tolerance ${tolerance}`);
  return faults;
}

export function faultsAgainstReference(
  bond: CashflowsBond,
  response: Response,
  tolerance: number,
  reference: Reference,
): string[] {
  const slack = UNCERTAINTY_MARGIN * reference.uncertainty;
  const faults = priceFaults(response, tolerance, reference.dirty, slack);
  const { prices, boundaries } = response;
  if (
    !(
      Math.abs(prices.straightDirty - reference.straightDirty) <=
      tolerance + UNCERTAINTY_MARGIN * reference.straightUncertainty
    )
  ) {
    faults.push(`straight price ${prices.straightDirty} is not ${reference.straightDirty}, at tolerance ${tolerance}`);
  }
  const rights = liveRights(bond).length;
  if (boundaries.length !== rights) faults.push(`${boundaries.length} boundaries for ${rights} live rights`);
  for (const truth of reference.boundaries) {
    const row = boundaries.find(({ side, time }) => side === truth.side && time === truth.time);
    faults.push(
      ...(row
        ? rowFaults(row, disownsBreakEvens(response) ? { ...truth, breakEvens: [] } : truth, tolerance, slack)
        : [`no boundary for the ${truth.side} at ${truth.time}`]),
    );
  }
  return faults;
}
