/** A function of the state that is smooth between its breaks. */
export interface Piecewise {
  at(state: number): number;
  breaks: number[];
}

export const constant = (value: number): Piecewise => ({ at: () => value, breaks: [] });

export const ascending = (points: number[]) => [...new Set(points)].toSorted((a, b) => a - b);

const DEGREE = 16;
const MAX_HALVINGS = 30;
const COSINES = Float64Array.from({ length: 2 * DEGREE }, (_, k) => Math.cos((Math.PI * k) / DEGREE));

function chebyshevCoefficients(values: number[]) {
  const atEnds = (k: number) => (k === 0 || k === DEGREE ? 0.5 : 1);
  return Float64Array.from(values, (_, n) => {
    let total = 0;
    for (let k = 0; k <= DEGREE; k++) total += atEnds(k) * values[k] * COSINES[(n * k) % (2 * DEGREE)];
    return (2 * atEnds(n) * total) / DEGREE;
  });
}

function clenshaw(coefficients: Float64Array, x: number) {
  let later = 0;
  let current = 0;
  for (let n = DEGREE; n > 0; n--) {
    const next = coefficients[n] + 2 * x * current - later;
    later = current;
    current = next;
  }
  return coefficients[0] + x * current - later;
}

/**
 * Chebyshev interpolants of `f` between the `seeds`, each piece halved until its last coefficients, times the piece's
 * length and the largest `weight` on it, are under `allowance`. The result is flat beyond the outer seeds.
 */
export function interpolate(
  f: (x: number) => number,
  seeds: number[],
  weight: (x: number) => number,
  allowance: number,
): Piecewise {
  const breaks = [seeds[0]];
  const pieces: Float64Array[] = [];

  function cover(low: number, high: number, halvings: number) {
    const nodes = Array.from({ length: DEGREE + 1 }, (_, k) => low + ((high - low) * (1 + COSINES[k])) / 2);
    const coefficients = chebyshevCoefficients(nodes.map(f));
    const tail = Math.max(...coefficients.subarray(DEGREE - 2).map(Math.abs));
    const matters = tail * (high - low) * Math.max(...nodes.slice(1, -1).map(weight)) > allowance;
    if (matters && halvings < MAX_HALVINGS && tail > 1e-14 * Math.abs(coefficients[0])) {
      cover(low, (low + high) / 2, halvings + 1);
      cover((low + high) / 2, high, halvings + 1);
    } else {
      breaks.push(high);
      pieces.push(coefficients);
    }
  }
  seeds.slice(1).forEach((high, i) => cover(seeds[i], high, 0));

  function at(state: number) {
    let first = 0;
    for (let last = pieces.length - 1; first < last;) {
      const middle = (first + last + 1) >> 1;
      if (breaks[middle] <= state) first = middle;
      else last = middle - 1;
    }
    const position = (2 * (state - breaks[first])) / (breaks[first + 1] - breaks[first]) - 1;
    return clenshaw(pieces[first], Math.max(-1, Math.min(1, position)));
  }
  return { at, breaks };
}
