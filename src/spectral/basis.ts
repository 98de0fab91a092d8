/** A series and its first two derivatives at one point. */
export interface Reading {
  value: number;
  slope: number;
  curvature: number;
}

/** The functions of a basis at one point. */
export interface Functions {
  /** p_n: the polynomials times the square root of the weight, which keeps them below 1 at any order. */
  readonly p: Float64Array;
  /** q_n: their derivatives, times the same root. */
  readonly q: Float64Array;
  /** π_nn: the part of each polynomial's square norm that lies below the point. */
  readonly below: Float64Array;
}

/**
 * Polynomials P_n that are orthonormal under a probability density w, in the coordinate in which (w P_n′)′ = −n w P_n.
 * There the density is about 1 wide and P_n oscillates with wave number √n, whatever the family.
 */
export interface Basis {
  /** For a density that ends at 0, where the chance below a point goes as its (2·shape)-th power. */
  readonly shape: number | undefined;
  /** The density w. */
  weight(point: number): number;
  /** The order from which the polynomials oscillate at the point. Below it they grow. */
  turningOrder(point: number): number;
  /** Sums the first `terms` of Σ series_n P_n. */
  read(series: Float64Array, terms: number, point: number, into: Reading): void;
  /** Fills in the functions, with `scale` in place of the weight's root: a scale of 1 gives the bare polynomials. */
  tabulate(point: number, scale: number, terms: number, into: Functions): void;
}

export const blankReading = (): Reading => ({ value: NaN, slope: NaN, curvature: NaN });
