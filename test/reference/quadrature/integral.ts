import { gaussRule } from "../numerics.js";
import type { Range, Transition } from "./diffusion.js";
import { ascending, type Piecewise } from "./piecewise.js";

/** Sixteen Gauss points integrate a normal density to rounding on a panel of five standard deviations. */
const PANEL_WIDTHS = 5;
/** From this shape on, the density is so flat at zero that an ordinary panel does. */
const SMOOTH_SHAPE = 5;

/** The one-point Gauss rule in u² for the weight u^(2b − 1) on a sliver next to zero. */
function sliverRule(end: number, shape: number) {
  const node = end * Math.sqrt(shape / (shape + 1));
  return [{ node, weight: (node * (end / node) ** (2 * shape)) / (2 * shape) }];
}

/** start ↦ ∫ density(start, y) payoff(y) dy, for the starts in a range. No panel straddles a break of the payoff. */
export function discountedExpectation(step: Transition, payoff: Piecewise, starts: Range): (start: number) => number {
  const { certain, shapeAtZero = Infinity } = step;
  if (certain) return (start) => certain.discount(start) * payoff.at(start * certain.growth);

  const [low, high] = [step.reach(starts[0])[0], step.reach(starts[1])[1]];
  // Panels shrink fourfold toward a singularity at zero, so that each is far from it for its size.
  const graded = shapeAtZero < SMOOTH_SHAPE ? Array.from({ length: 8 }, (_, k) => step.width * 4 ** (k - 6)) : [];
  const sliver = graded.at(0) ?? -Infinity;
  const inner = [...graded, ...payoff.breaks].filter((edge) => edge > low && edge < high && edge >= sliver);
  const edges = ascending([low, ...inner, high]);

  const stretches = edges.slice(1).map((end, i) => {
    const panels = Math.ceil((end - edges[i]) / (PANEL_WIDTHS * step.width));
    return {
      begin: edges[i],
      end,
      panels,
      length: (end - edges[i]) / panels,
      rules: new Map<number, { node: number; weight: number }[]>(),
    };
  });

  // Built on demand, because over a short interval most panels are out of every start's reach.
  function weightedRule({ begin, end, length, rules }: (typeof stretches)[number], panel: number) {
    let rule = rules.get(panel);
    if (!rule) {
      rule =
        begin === 0 && end === sliver
          ? sliverRule(end, shapeAtZero)
          : gaussRule(begin + panel * length, begin + (panel + 1) * length);
      for (const point of rule) point.weight *= payoff.at(point.node);
      rules.set(panel, rule);
    }
    return rule;
  }

  return (start) => {
    const [from, to] = step.reach(start);
    let total = 0;
    for (const stretch of stretches) {
      if (stretch.end <= from || stretch.begin >= to) continue;
      const last = Math.min(stretch.panels, (to - stretch.begin) / stretch.length);
      for (let panel = Math.max(0, Math.floor((from - stretch.begin) / stretch.length)); panel < last; panel++) {
        for (const { node, weight } of weightedRule(stretch, panel)) total += weight * step.density(start, node);
      }
    }
    return total;
  };
}
