import { deskRequest } from "./generators/desk.js";
import { hardRequest } from "./generators/hard.js";
import { oddRequest } from "./generators/odd.js";
import { seeded } from "./generators/random.js";
import type { Model, Request } from "./types.js";

export interface Kind {
  name: string;
  type: Model["type"];
  jumps: boolean;
}

export const DIFFUSIONS: Kind[] = (["hullWhite", "vasicek", "cir", "threeHalves"] as const).map((type) => ({
  name: type,
  type,
  jumps: false,
}));
export const JUMP_MODELS: Kind[] = DIFFUSIONS.slice(1).map(({ type }) => ({
  name: `${type} with jumps`,
  type,
  jumps: true,
}));
export const KINDS = [...DIFFUSIONS, ...JUMP_MODELS];

export const FAMILIES = {
  desk: { kinds: KINDS, draw: deskRequest },
  hard: { kinds: DIFFUSIONS, draw: hardRequest },
  odd: { kinds: KINDS, draw: oddRequest },
};

export type Family = keyof typeof FAMILIES;

/** A request without a tolerance. It depends on these arguments alone, so any one can be drawn again by itself. */
export function randomRequest(family: Family, kind: Kind, seed: number | string): Request {
  return FAMILIES[family].draw(seeded(`${seed}/${family}/${kind.name}`), kind.type, kind.jumps);
}
