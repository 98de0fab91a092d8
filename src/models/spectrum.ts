import type { Basis } from "../spectral/basis.js";
import type { Region } from "../spectral/region.js";
import type { Growth } from "./geometric.js";

/**
 * A diffusion as the paper expands it, around its stationary distribution. Its eigenvalues are λ_n = ground + n·gap, its
 * eigenfunctions φ₀P_n, and its zero-coupon bond is φ₀ Σ unit_n e^(−λ_n t) P_n, with φ₀ scaled so that unit_0 = 1.
 */
export interface Spectrum {
  basis: Basis;
  /** Whether the state rises with the point. */
  rising: boolean;
  ground: number;
  gap: number;
  /** unit_(n+1)/unit_n = unitRatio × growth_n. */
  unitRatio: number;
  growth: Growth;
  /** The least state, or −Infinity. */
  lowestState: number;
  /** The state at the centre of the basis. */
  typicalState: number;
  pointOf(state: number): number;
  stateOf(point: number): number;
  /** ln φ₀. */
  logGround(state: number): number;
  /** The state's distribution a time after it was at a point, when e^(−gap·time) = memory. */
  region(from: number, memory: number, deviations: number): Region;
}
