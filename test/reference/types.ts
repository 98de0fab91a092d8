/** The part of the API that the reference prices, written out again so that it depends on nothing in `src/`. */

export interface Coupon {
  time: number;
  amount: number;
}

export interface Right {
  noticePeriod?: number;
  schedule: { time: number; price: number }[];
}

export interface CashflowsBond {
  type: "cashflows";
  maturity: number;
  coupons: Coupon[];
  call?: Right;
  put?: Right;
}

export type Side = "call" | "put";

export type Subordinator = { drift?: number } & (
  | { type: "inverseGaussian"; mean: number; variance: number }
  | { type: "gamma"; mean: number; variance: number }
  | { type: "temperedStable"; c: number; p: number; eta: number }
  | { type: "compoundPoisson"; intensity: number; jumpMean: number; jumpShape?: number }
);

export interface StationaryModel {
  type: "vasicek" | "cir" | "threeHalves";
  kappa: number;
  theta: number;
  sigma: number;
  shortRate?: number;
  state?: number;
  subordinator?: Subordinator;
}

export interface HullWhiteModel {
  type: "hullWhite";
  kappa: number;
  sigma: number;
  sigmaSteps?: { time: number; sigma: number }[];
}

export type Model = StationaryModel | HullWhiteModel;

export type Frequency = "annual" | "semiannual" | "quarterly" | "monthly";

export type Curve =
  | { type: "flat"; rate: number; compounding?: Frequency | "continuous" }
  | { type: "zeroRates"; points: { time: number; rate: number }[]; compounding?: Frequency | "continuous" }
  | { type: "discountFactors"; points: { time: number; value: number }[] };

export interface Request {
  bond: CashflowsBond;
  model: Model;
  curve?: Curve;
  spread?: number;
  tolerance?: number;
}

export const hasJumps = (model: Model): model is StationaryModel & { subordinator: Subordinator } =>
  model.type !== "hullWhite" && model.subordinator !== undefined;
