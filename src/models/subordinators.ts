// A subordinator is a random clock. Running a diffusion on it gives jumps, and replaces each eigenvalue λ by φ(λ).
import Type, { type Static, type TProperties, type TSchema } from "typebox";
import { logGamma } from "../math/special.js";
import { inconsistent } from "../problem.js";
import { closed, tag, tagged } from "../schemas/fields.js";
import type { Listing } from "./family.js";

/** The jumps' part of the Laplace exponent, φ(λ) − drift·λ. It is not finite where the transform does not exist. */
export type JumpExponent = (lambda: number) => number;

interface SubordinatorFamily<Schema extends TSchema> extends Listing<Schema> {
  exponent(parameters: Static<Schema>): JumpExponent;
}

const positive = (description: string) => Type.Number({ description, exclusiveMinimum: 0 });

const clock = <const Word extends string, Fields extends TProperties>(
  type: Word,
  title: string,
  description: string,
  fields: Fields,
) =>
  closed(title, description, {
    type: tag(type),
    drift: Type.Optional(
      Type.Number({
        description:
          "The clock's steady speed, in years per year. Above 0 gives a jump-diffusion; 0, the default, pure jumps.",
        minimum: 0,
      }),
    ),
    ...fields,
  });

const moments = {
  mean: positive("μ, the mean of the clock's jumps over one year, in years."),
  variance: positive("ν, the variance of the clock's jumps over one year, in years squared."),
};

const family = <Schema extends TSchema>(entry: SubordinatorFamily<Schema>) => entry;

const inverseGaussian = family({
  name: "Inverse Gaussian",
  dynamics: "φ(λ) = drift·λ + (μ²/ν)(√(1 + 2νλ/μ) − 1)",
  schema: clock("inverseGaussian", "InverseGaussianSubordinator", "The clock of the paper's examples.", moments),
  example: { type: "inverseGaussian", drift: 0.5, mean: 0.5, variance: 1 },
  exponent({ mean, variance }) {
    return (lambda) => (2 * mean * lambda) / (1 + Math.sqrt(1 + (2 * variance * lambda) / mean));
  },
});

const gamma = family({
  name: "Gamma",
  dynamics: "φ(λ) = drift·λ + (μ²/ν) ln(1 + νλ/μ)",
  schema: clock("gamma", "GammaSubordinator", "A clock with Gamma-distributed increments.", moments),
  example: { type: "gamma", drift: 0.5, mean: 0.5, variance: 0.25 },
  exponent({ mean, variance }) {
    return (lambda) => ((mean * mean) / variance) * Math.log1p((variance * lambda) / mean);
  },
});

const temperedStable = family({
  name: "Tempered stable",
  dynamics: "φ(λ) = drift·λ − c Γ(−p)((λ + η)^p − η^p), or drift·λ + c ln(1 + λ/η) at p = 0",
  schema: clock("temperedStable", "TemperedStableSubordinator", "A clock with Lévy density c s^(−p−1) e^(−ηs).", {
    c: positive("The overall rate of jumps, in years^(p−1)."),
    p: Type.Number({
      description: "The index of stability, a pure number: the higher, the more small jumps.",
      exclusiveMaximum: 1,
    }),
    eta: Type.Number({
      description: "η, the tempering of long jumps, per year. 0 is the stable clock, for 0 < p < 1.",
      minimum: 0,
    }),
  }),
  example: { type: "temperedStable", drift: 0.5, c: 0.15, p: 0.7, eta: 1 },
  exponent({ c, p, eta }) {
    if (eta === 0 && p <= 0) {
      const message = "With eta 0 the clock is stable, which needs 0 < p < 1. Send a positive eta or a positive p.";
      throw inconsistent({ path: "/model/subordinator/eta", message }, { path: "/model/subordinator/p", message });
    }
    // −Γ(−p) = Γ(1 − p)/p
    const scale = c * Math.exp(logGamma(1 - p) + (eta > 0 ? p * Math.log(eta) : 0));
    if (eta === 0) return (lambda) => (scale * lambda ** p) / p;
    if (Math.abs(p) < 1e-100) return (lambda) => c * Math.log1p(lambda / eta);
    return (lambda) => (scale * Math.expm1(p * Math.log1p(lambda / eta))) / p;
  },
});

const compoundPoisson = family({
  name: "Compound Poisson",
  dynamics: "φ(λ) = drift·λ + a(1 − (1 + mλ/k)^−k)",
  schema: clock("compoundPoisson", "CompoundPoissonSubordinator", "A clock with occasional Gamma-distributed jumps.", {
    intensity: positive("a, the expected number of jumps per year."),
    jumpMean: positive("m, the mean length of a jump, in years."),
    jumpShape: Type.Optional(positive("k, the Gamma shape of a jump's length, a pure number. Default 1: exponential.")),
  }),
  example: { type: "compoundPoisson", drift: 0.5, intensity: 2, jumpMean: 0.25 },
  exponent({ intensity, jumpMean, jumpShape = 1 }) {
    return (lambda) => -intensity * Math.expm1(-jumpShape * Math.log1p((jumpMean * lambda) / jumpShape));
  },
});

export const SUBORDINATORS = { inverseGaussian, gamma, temperedStable, compoundPoisson };

export const Subordinator = tagged("Subordinator", "A random clock that gives the model mean-reverting jumps.", [
  inverseGaussian.schema,
  gamma.schema,
  temperedStable.schema,
  compoundPoisson.schema,
]);
export type Subordinator = Static<typeof Subordinator>;

export function jumpExponent(subordinator: Subordinator): JumpExponent {
  const entry: { exponent(parameters: Subordinator): JumpExponent } = SUBORDINATORS[subordinator.type];
  return entry.exponent(subordinator);
}
