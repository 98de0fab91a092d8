import type { HullWhiteModel, Model, Request, StationaryModel } from "../types.js";
import { tidy } from "./bonds.js";
import { oddCurve } from "./curves.js";
import { deskModel } from "./desk.js";
import { averageRate } from "./hard.js";
import { oddBond } from "./odd-bonds.js";
import type { Random } from "./random.js";
import { oddSubordinator } from "./subordinators.js";

/** The Gaussian σ at which the logarithm of the discount factor to maturity has a deviation of about 1.5. */
function wildSigma(kappa: number, maturity: number): number {
  const duration = kappa === 0 ? maturity : -Math.expm1(-kappa * maturity) / kappa;
  return Math.min(0.5, 2 / (duration * Math.sqrt(maturity)));
}

const fastKappa = (random: Random, maturity: number) => Math.min(20, random.between(20, 100) / maturity);

function oddHullWhite(random: Random, maturity: number): HullWhiteModel {
  const kappa = random.pick([
    0,
    -random.between(0, Math.min(0.2, 2 / maturity)),
    random.scaleBetween(1e-6, 0.5),
    fastKappa(random, maturity),
  ]);
  const wild = wildSigma(kappa, maturity);
  const usual = Math.min(wild, random.scaleBetween(0.004, 0.02));
  const at = (low: number, high: number) => tidy(maturity * random.between(low, high));
  const volatility = random.pick<Pick<HullWhiteModel, "sigma" | "sigmaSteps">>([
    { sigma: usual },
    { sigma: wild * random.between(0.4, 1) },
    { sigma: random.pick([0, 1e-8, 1e-5, 1e-4]) },
    { sigma: usual, sigmaSteps: [{ time: at(0.05, 0.6), sigma: 0 }] },
    { sigma: 0, sigmaSteps: [{ time: at(0.05, 0.6), sigma: usual }] },
    {
      sigma: usual,
      sigmaSteps: [
        { time: at(0.05, 0.4), sigma: random.pick([0, usual / 50]) },
        { time: at(0.5, 0.8), sigma: usual },
      ],
    },
  ]);
  return { type: "hullWhite", kappa, ...volatility };
}

/** One departure from a desk's model. */
function oddDiffusion(random: Random, usual: StationaryModel, maturity: number): StationaryModel {
  const { type, kappa, theta, sigma } = usual;
  const fast = {
    kappa: type === "threeHalves" ? Math.min(100, fastKappa(random, maturity) / theta) : fastKappa(random, maturity),
  };
  const wild = {
    vasicek: wildSigma(kappa, maturity) * random.between(0.4, 1),
    cir: random.between(0.3, 1),
    threeHalves: random.between(2, 5),
  };
  const low = {
    vasicek: -random.between(0, 0.03),
    cir: random.pick([0, 1e-8, 1e-4]),
    threeHalves: random.scaleBetween(1e-4, 3e-3),
  };
  const model = {
    ...usual,
    ...random.pick([
      {},
      fast,
      { sigma: wild[type] },
      { sigma: sigma / random.scaleBetween(5, 30) },
      { shortRate: low[type] },
      { shortRate: random.between(0.15, 0.4) },
    ]),
  };
  return type === "vasicek" ? { ...model, sigma: Math.min(model.sigma, wildSigma(model.kappa, maturity)) } : model;
}

/** The long-run standard deviation of the diffusion's rate, roughly. */
function deviationOf({ type, kappa, theta, sigma }: StationaryModel): number {
  return (sigma / Math.sqrt(2 * kappa)) * { vasicek: 1, cir: Math.sqrt(theta), threeHalves: theta }[type];
}

/** Far from the mean it is given by `state`, since many short rates there belong to no state. */
function oddJumpModel(random: Random, usual: StationaryModel, maturity: number): StationaryModel {
  if (random.chance(0.25)) return usual;
  const { type, theta, sigma } = usual;
  const kappa = type !== "threeHalves" && random.chance(0.15) ? fastKappa(random, maturity) : usual.kappa;
  const model = { type, kappa, theta, sigma, subordinator: oddSubordinator(random, type !== "vasicek") };
  const deviation = deviationOf(model);
  const lowest = { vasicek: -0.1, cir: 0, threeHalves: theta / 5 }[type];
  return { ...model, state: Math.min(0.5, Math.max(lowest, theta + random.between(-6, 7) * deviation)) };
}

/** Schedules and parameters at the edges of what the contract allows. */
export function oddRequest(random: Random, type: Model["type"], jumps: boolean): Request {
  const maturity = tidy(random.chance(0.2) ? random.between(40, 100) : random.scaleBetween(1.5, 30));
  const spread = random.chance(0.3) ? { spread: random.between(-0.01, 0.04) } : {};
  const bondAt = (rate: number) => oddBond(random, maturity, rate + (spread.spread ?? 0));
  const usual = deskModel(random, type, jumps, random.scaleBetween(0.017, 0.1));
  const curveRate = random.between(-0.005, 0.09);
  const fitted = (model: Model) => ({ bond: bondAt(curveRate), model, curve: oddCurve(random, curveRate), ...spread });
  if (usual.type === "hullWhite") return fitted(oddHullWhite(random, maturity));
  const model = (jumps ? oddJumpModel : oddDiffusion)(random, usual, maturity);
  return random.chance(0.35) ? fitted(model) : { bond: bondAt(averageRate(model, maturity)), model, ...spread };
}
