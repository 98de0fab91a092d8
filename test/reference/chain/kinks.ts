import { bisect, lagrangeWeights, sum } from "../numerics.js";

/** The six nodes around the interval that starts at `index`. */
export function stencil(index: number, length: number): number[] {
  const first = Math.max(0, Math.min(length - 6, index - 2));
  return [0, 1, 2, 3, 4, 5].map((offset) => first + offset);
}

/** Reads values on the nodes at a fractional index. */
export function valueAt(values: ArrayLike<number>, position: number): number {
  const nodes = stencil(Math.floor(position), values.length);
  return sum(lagrangeWeights(nodes, position).map((weight, k) => weight * values[nodes[k]]));
}

/**
 * max(g, 0) on the nodes, and g's roots as fractional indices.
 *
 * By Euler and Maclaurin, a sum of w·g over nodes that start θ past a root falls short of the integral by
 * B₂(θ)(wg)′/2 + B₃(θ)(wg)″/6. That depends erratically on θ and would defeat extrapolation, so the two nodes beside
 * each root are given back that much, for any smooth w.
 */
export function positivePartOnNodes(g: Float64Array) {
  const part = g.map((value) => Math.max(value, 0));
  const roots = [];
  for (let i = 0; i + 1 < g.length; i++) {
    const positiveBelow = g[i] > 0;
    if (positiveBelow === g[i + 1] > 0) continue;
    const root = bisect((position) => valueAt(g, position) > 0, i, i + 1);
    roots.push({ state: root, positiveBelow });

    const [inside, beyond] = positiveBelow ? [i, i + 1] : [i + 1, i];
    const theta = Math.abs(inside - root);
    const [ahead, behind] = [0.1, -0.1].map((offset) => valueAt(g, root + offset * (inside - beyond)));
    const [slope, curvature] = [(ahead - behind) / 0.2, (ahead + behind) / 0.01];
    const [b2, b3] = [theta * (theta - 1) + 1 / 6, theta * (theta - 0.5) * (theta - 1)];
    const [mass, moment] = [(b2 * slope) / 2 + (b3 * curvature) / 6, (b3 * slope) / 3];
    part[inside] += mass * (1 - theta) + moment;
    part[beyond] += mass * theta - moment;
  }
  return { part, roots };
}
