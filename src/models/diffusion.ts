import { inconsistent } from "../problem.js";
import type { Dynamics } from "./dynamics.js";
import type { Setting } from "./family.js";
import type { Spectrum } from "./spectrum.js";
import { subordinate } from "./subordinated.js";
import type { Subordinator } from "./subordinators.js";

interface Start {
  shortRate?: number;
  state?: number;
  subordinator?: Subordinator;
}

/** One of the paper's diffusions: on its own in a moving basis, or with jumps in its stationary one. */
export function buildDiffusion(
  { shortRate, state, subordinator }: Start,
  setting: Setting,
  spectrum: () => Spectrum,
  moving: (state: number) => Dynamics,
): Dynamics {
  const level = state ?? shortRate;
  if (level === undefined) {
    throw inconsistent({
      path: "/model/shortRate",
      message: "The model needs a starting point. Send shortRate, or state.",
    });
  }
  if (state !== undefined && shortRate !== undefined) {
    const message = "shortRate and state both set the starting point. Send one of them.";
    throw inconsistent({ path: "/model/shortRate", message }, { path: "/model/state", message });
  }
  if (!subordinator) return moving(level);
  return subordinate(spectrum(), subordinator, { level, isState: state !== undefined }, setting);
}
