/** Where a distribution has its weight, in the coordinate of a basis. */
export interface Region {
  centre: number;
  /** About one standard deviation. */
  deviation: number;
  low: number;
  high: number;
}
