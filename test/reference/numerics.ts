export const sum = (terms: number[]) => terms.reduce((total, term) => total + term, 0);

/** The point between `low` and `high` at which `holds` stops giving the answer that it gives at `low`. */
export function bisect(holds: (x: number) => boolean, low: number, high: number): number {
  const atLow = holds(low);
  for (let halving = 0; halving < 52; halving++) {
    const middle = (low + high) / 2;
    if (holds(middle) === atLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** ln Γ(x) for x > 0, by Stirling's series once the argument has been raised past 20. */
export function logGamma(x: number): number {
  if (x < 20) return logGamma(x + 1) - Math.log(x);
  const series = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188].map((c, k) => c / x ** (2 * k + 1));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + sum(series);
}

export const GAUSS_POINTS = 16;

function legendre(x: number) {
  let [previous, value] = [1, x];
  for (let n = 2; n <= GAUSS_POINTS; n++)
    [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
  return { value, slope: (GAUSS_POINTS * (x * value - previous)) / (x * x - 1) };
}

const UNIT_RULE = Array.from({ length: GAUSS_POINTS }, (_, i) => {
  let x = -Math.cos((Math.PI * (i + 0.75)) / (GAUSS_POINTS + 0.5));
  for (let step = 0; step < 8; step++) x -= legendre(x).value / legendre(x).slope;
  return { node: (x + 1) / 2, weight: 1 / ((1 - x * x) * legendre(x).slope ** 2) };
});

/** The Gauss-Legendre rule on an interval. */
export const gaussRule = (low: number, high: number) =>
  UNIT_RULE.map(({ node, weight }) => ({ node: low + (high - low) * node, weight: (high - low) * weight }));

/** The weights with which the polynomial through `nodes` combines its values, at `x`. */
export const lagrangeWeights = (nodes: number[], x: number) =>
  nodes.map((own, i) =>
    nodes.reduce((product, other, j) => (i === j ? product : (product * (x - other)) / (own - other)), 1),
  );
