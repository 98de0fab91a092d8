const EMPTY = new Float64Array(0);

/** A sequence that is computed only as far as it is read. */
export class LazyTable {
  private values: Float64Array = EMPTY;
  private readonly extend: (table: Float64Array, from: number) => void;

  /** `extend` fills the table from an index to its end. */
  constructor(extend: (table: Float64Array, from: number) => void) {
    this.extend = extend;
  }

  /** At least the first `length` values. */
  upTo(length: number): Float64Array {
    const known = this.values;
    if (length <= known.length) return known;
    const longer = new Float64Array(Math.max(length, known.length + (known.length >> 1)));
    longer.set(known);
    this.extend(longer, known.length);
    return (this.values = longer);
  }
}
