import type { Static, TSchema } from "typebox";
import type { Budget } from "../budget.js";
import type { Dynamics, ModelCurve } from "./dynamics.js";

/** What a model may need to know besides its parameters. */
export interface Setting {
  /** The time of the bond's last payment. */
  maturity: number;
  market: ModelCurve | undefined;
  /** The relative error that a computed discount factor should stay below. */
  precision: number;
  budget: Budget;
}

/** How the catalogue presents a model or a subordinator. */
export interface Listing<Schema extends TSchema> {
  name: string;
  /** In one line. */
  dynamics: string;
  schema: Schema;
  example: Static<Schema>;
}

export interface Family<Schema extends TSchema> extends Listing<Schema> {
  build(parameters: Static<Schema>, setting: Setting): Dynamics;
}
