// The list of models. A new one is a file that exports its Family, and an entry in MODELS and in Model.
import type { Static } from "typebox";
import { tagged } from "../schemas/fields.js";
import { cir } from "./cir.js";
import type { Dynamics } from "./dynamics.js";
import type { Setting } from "./family.js";
import { hullWhite } from "./hull-white.js";
import { threeHalves } from "./three-halves.js";
import { vasicek } from "./vasicek.js";

export const MODELS = { hullWhite, vasicek, cir, threeHalves };

export const Model = tagged("Model", "The short-rate model, under the pricing measure.", [
  hullWhite.schema,
  vasicek.schema,
  cir.schema,
  threeHalves.schema,
]);
export type Model = Static<typeof Model>;

export function buildModel(model: Model, setting: Setting): Dynamics {
  const family: { build(parameters: Model, setting: Setting): Dynamics } = MODELS[model.type];
  return family.build(model, setting);
}
