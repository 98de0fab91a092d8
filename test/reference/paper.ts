/**
 * The Swiss Confederation bond and the figures of Lim, Li and Linetsky (2012), "Evaluating Callable and Putable Bonds:
 * An Eigenfunction Expansion Approach", section 5. Prices are per 1 of face, as printed.
 */
import type { CashflowsBond, StationaryModel, Subordinator } from "./types.js";

const yearly = (first: number, count: number) =>
  Array.from({ length: count }, (_, i) => Number((first + i).toFixed(3)));
const rightAt = (prices: number[]) => ({
  noticePeriod: 0.1666,
  schedule: yearly(10.172, 10).map((time, i) => ({ time, price: prices[i] })),
});

/** Table 1, whose sixth date is misprinted as 10.172 for 15.172. */
export const CALLABLE: CashflowsBond = {
  type: "cashflows",
  maturity: 20.172,
  coupons: yearly(0.172, 21).map((time) => ({ time, amount: 4.25 })),
  call: rightAt([102.5, 102, 101.5, 101, 100.5, 100, 100, 100, 100, 100]),
};

/** Table 8, with the same misprint. */
export const CALLABLE_AND_PUTABLE: CashflowsBond = {
  ...CALLABLE,
  put: rightAt([101.5, 101, 100.5, 100, 99.5, 99, 99, 99, 99, 99]),
};

const cir = { type: "cir", kappa: 0.14294371, theta: 0.133976855, sigma: 0.38757496 } as const;
const vasicek = { type: "vasicek", kappa: 0.44178462, theta: 0.098397028, sigma: 0.13264223 } as const;
const jumpDiffusion: Subordinator = { type: "inverseGaussian", drift: 0.5, mean: 0.5, variance: 1 };
const pureJump: Subordinator = { type: "inverseGaussian", drift: 0, mean: 1, variance: 1 };

/** Table 2, and the clocks of section 5. */
export const MODELS = {
  cir,
  vasicek,
  cirJumpDiffusion: { ...cir, subordinator: jumpDiffusion },
  cirPureJump: { ...cir, subordinator: pureJump },
  vasicekJumpDiffusion: { ...vasicek, subordinator: jumpDiffusion },
  vasicekPureJump: { ...vasicek, subordinator: pureJump },
} satisfies Record<string, StationaryModel>;

export type Column = keyof typeof MODELS;
export const COLUMNS = Object.keys(MODELS) as Column[];

/** The rows of the price tables. */
export const SHORT_RATES = [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1];

/** Break-even tables run from the last decision to the first; null is the paper's "n.a.", a call never made. */
export const PRINTED = {
  /** Tables 5, 6 and 7. */
  callablePrices: {
    cir: [0.939259, 0.915992, 0.893341, 0.87129, 0.849823, 0.828923, 0.808577, 0.788769, 0.769484, 0.750708],
    vasicek: [0.842845, 0.826294, 0.810091, 0.79423, 0.778702, 0.763502, 0.748621, 0.734053, 0.719792, 0.70583],
    cirJumpDiffusion: [0.967362, 0.941069, 0.915446, 0.890481, 0.86616, 0.84247, 0.819396, 0.796927, 0.77505, 0.753752],
    cirPureJump: [0.972668, 0.94613, 0.920208, 0.894892, 0.870174, 0.846044, 0.822492, 0.79951, 0.777087, 0.755215],
    vasicekJumpDiffusion: [
      0.874805, 0.855193, 0.835999, 0.817216, 0.798837, 0.780854, 0.763261, 0.74605, 0.729215, 0.712749,
    ],
    vasicekPureJump: [
      0.884935, 0.864408, 0.844285, 0.824562, 0.805233, 0.786293, 0.767737, 0.749559, 0.731754, 0.714318,
    ],
  },
  /** Table 3. */
  callableBreakEvens: {
    cir: [0.03388791, 0.01792789, 0.00978966, 0.00488209, 0.00157881, null, null, null, null, null],
    vasicek: [
      0.02706597, -0.0101252, -0.03655983, -0.05701483, -0.07350682, -0.09100438, -0.10481935, -0.11653925, -0.12671317,
      -0.13566906,
    ],
    cirJumpDiffusion: [0.03614163, 0.02292836, 0.01665424, 0.01161351, 0.00873978, null, null, null, null, null],
    cirPureJump: [0.0367267, 0.02439808, 0.01758017, 0.01333251, 0.01047766, null, null, null, null, null],
    vasicekJumpDiffusion: [
      0.03189678, 0.00299207, -0.01809927, -0.03477951, -0.04847549, -0.06370872, -0.07568237, -0.08590952, -0.09485232,
      -0.10277749,
    ],
    vasicekPureJump: [
      0.03348832, 0.00734621, -0.01208475, -0.02766935, -0.04061315, -0.05539452, -0.06698556, -0.07694429, -0.08570132,
      -0.09350086,
    ],
  },
  /** Table 10. */
  twoWayPrices: {
    cir: [1.030391, 1.004673, 0.979637, 0.955265, 0.93154, 0.908443, 0.885958, 0.864068, 0.842758, 0.822011],
    vasicek: [0.995407, 0.975223, 0.955474, 0.93615, 0.917242, 0.898741, 0.880639, 0.862926, 0.845594, 0.828635],
    cirJumpDiffusion: [
      1.054194, 1.025454, 0.997443, 0.970147, 0.943553, 0.917644, 0.892409, 0.867831, 0.843898, 0.820595,
    ],
    cirPureJump: [1.058549, 1.029652, 1.00142, 0.973843, 0.946911, 0.920614, 0.894942, 0.869886, 0.845435, 0.821579],
    vasicekJumpDiffusion: [
      1.022068, 0.998893, 0.976211, 0.954015, 0.932295, 0.911044, 0.890253, 0.869914, 0.850019, 0.830559,
    ],
    vasicekPureJump: [1.030678, 1.00654, 0.982876, 0.95968, 0.936946, 0.914668, 0.89284, 0.871456, 0.85051, 0.829996],
  },
  /** Table 9, upper half. */
  twoWayCallBreakEvens: {
    cir: [
      0.03388791, 0.03050674, 0.03032523, 0.03031566, 0.03031515, 0.02494569, 0.02447879, 0.02427643, 0.02409131,
      0.02390885,
    ],
    vasicek: [
      0.02706597, 0.01653941, 0.01570707, 0.01565754, 0.01565469, 0.01423308, 0.01412248, 0.01407361, 0.01402853,
      0.0139841,
    ],
    cirJumpDiffusion: [
      0.03614163, 0.03271682, 0.03248071, 0.0324648, 0.03246373, 0.02715933, 0.02662948, 0.02641769, 0.02623127,
      0.02604835,
    ],
    cirPureJump: [
      0.0367267, 0.03328046, 0.03298851, 0.0329644, 0.03296242, 0.0276577, 0.0270566, 0.02682992, 0.02663907,
      0.02645309,
    ],
    vasicekJumpDiffusion: [
      0.03189678, 0.02560234, 0.02523355, 0.02521294, 0.02521179, 0.01905492, 0.01851858, 0.01830026, 0.01810142,
      0.01790549,
    ],
    vasicekPureJump: [
      0.03348832, 0.02738706, 0.02696967, 0.0269426, 0.02694084, 0.02088314, 0.02030185, 0.02007824, 0.01987946,
      0.01968408,
    ],
  },
  /** Table 9, lower half. */
  twoWayPutBreakEvens: {
    cir: [
      0.04534067, 0.04136813, 0.04117866, 0.04116872, 0.0411682, 0.03572256, 0.03519281, 0.03493847, 0.03470234,
      0.03446938,
    ],
    vasicek: [
      0.04044891, 0.01957849, 0.01857462, 0.01851743, 0.01851414, 0.01708147, 0.01694566, 0.01688151, 0.01682184,
      0.01676298,
    ],
    cirJumpDiffusion: [
      0.04765628, 0.04346118, 0.04320875, 0.04319187, 0.04319074, 0.03780731, 0.03720163, 0.03693765, 0.0367009,
      0.03646824,
    ],
    cirPureJump: [
      0.04838597, 0.04402728, 0.04371211, 0.04368645, 0.04368434, 0.03830289, 0.03761288, 0.03733291, 0.03709169,
      0.03685602,
    ],
    vasicekJumpDiffusion: [
      0.04477592, 0.03798709, 0.03762279, 0.03760252, 0.03760139, 0.0313935, 0.3080348, 0.0305275, 0.03027123,
      0.0300184,
    ],
    vasicekPureJump: [
      0.04625085, 0.03955459, 0.03914175, 0.03911518, 0.03911347, 0.03301665, 0.03238388, 0.03210465, 0.03185029,
      0.03159982,
    ],
  },
} satisfies Record<string, Record<Column, (number | null)[]>>;

/** The tables with the wrong figures replaced by the reference pricer's, rounded as the paper rounds. */
export const CORRECTED = {
  callablePrices: PRINTED.callablePrices,
  callableBreakEvens: {
    ...PRINTED.callableBreakEvens,
    cirJumpDiffusion: PRINTED.callableBreakEvens.cirJumpDiffusion.with(2, 0.01590293),
  },
  // With a put, the whole Vasicek column is wrong but for the last date's break-evens.
  twoWayPrices: {
    ...PRINTED.twoWayPrices,
    vasicek: [0.995522, 0.97567, 0.956237, 0.937216, 0.918597, 0.900372, 0.882532, 0.865069, 0.847975, 0.831242],
  },
  twoWayCallBreakEvens: {
    ...PRINTED.twoWayCallBreakEvens,
    vasicek: [
      0.02706597, 0.02034022, 0.02002347, 0.02000908, 0.02000843, 0.01356214, 0.0130694, 0.01285073, 0.01264636,
      0.01244454,
    ],
  },
  twoWayPutBreakEvens: {
    ...PRINTED.twoWayPutBreakEvens,
    vasicek: [
      0.04044891, 0.0333298, 0.03301608, 0.03300187, 0.03300123, 0.02648788, 0.02593589, 0.02565552, 0.02538987,
      0.02512735,
    ],
    // A zero was dropped in print.
    vasicekJumpDiffusion: PRINTED.twoWayPutBreakEvens.vasicekJumpDiffusion.with(6, 0.03080348),
  },
};

/** Per 100: half a unit of the sixth printed decimal, and the paper's own truncation error. */
export const PRINTED_PRICE_ERROR = 6e-5;
