// CIR and 3/2 both reduce to a square-root process z that is Gamma(b) in the long run. Their moving basis is the
// Laguerre polynomials of z/s(t), with a scale s(t) = 1 + (s₀ − 1)e^(−gap·t) that follows z's mean from where it starts.
import { logGamma } from "../math/special.js";
import { gammaOfPoint, type Laguerre, pointOfGamma } from "../spectral/laguerre.js";
import type { Region } from "../spectral/region.js";
import type { Decay, Dynamics, ModelCurve, Slice, ZeroBond } from "./dynamics.js";
import { GeometricBond, GeometricDecay } from "./geometric.js";
import type { Spectrum } from "./spectrum.js";

export interface SquareRootSpectrum extends Spectrum {
  basis: Laguerre;
  /** The largest s₀ at which 1/φ₀ has a series. */
  maxScale: number;
  /** ln of the first coefficient of 1/φ₀ in the basis at a scale. */
  logUnitAt(scale: number): number;
  unitRatioAt(scale: number): number;
  logDiscount(state: number, time: number): number;
}

/** Stands for z = 0, where the weight may be singular. */
export const SMALLEST_POINT = 1e-9;

/**
 * z is (1 − memory) times a noncentral Gamma variable, so 2√z has tails no heavier than a normal one's. Payments weigh
 * it by 1/φ₀: a factor e^(cz) stretches the upper tail, and z^(−a) lowers the shape to `lowShape`.
 */
export function squareRootRegion(shape: number, lowShape: number, c: number): Spectrum["region"] {
  const logNorm = logGamma(lowShape + 1);
  return (from, memory, deviations) => {
    const scale = 1 - memory;
    const carried = gammaOfPoint(from) * memory;
    const stretch = 1 / (1 - c * scale);
    const deviation = Math.sqrt(
      (2 * scale * ((shape * scale) / 2 + carried + scale / 2)) / (shape * scale + carried + scale),
    );
    const bulk = pointOfGamma(carried + Math.max(lowShape - 0.5, 0) * scale) - deviations * Math.sqrt(2 * scale);
    // Near zero, the chance below z is at most (z/scale)^b/Γ(b + 1).
    const corner = pointOfGamma(scale * Math.exp((logNorm - 0.5 * deviations * deviations - 3) / lowShape));
    return {
      centre: pointOfGamma(carried + shape * scale),
      deviation,
      low: Math.max(bulk, corner, SMALLEST_POINT),
      high: pointOfGamma((carried * stretch + shape * scale) * stretch) + deviations * Math.sqrt(2 * scale * stretch),
    };
  };
}

const FORWARD_STEP = 1e-4;

export class SquareRoot implements Dynamics {
  readonly basis: Laguerre;
  readonly start: number;
  readonly rising: boolean;
  readonly curve: ModelCurve;
  readonly curveError = 0;
  readonly spectrum: SquareRootSpectrum;
  readonly origin: number;
  private readonly startScale: number;
  private readonly state: number;
  private readonly logGround: number;

  constructor(spectrum: SquareRootSpectrum, state: number) {
    const { basis } = spectrum;
    this.spectrum = spectrum;
    this.state = state;
    this.basis = basis;
    this.rising = spectrum.rising;
    this.logGround = spectrum.logGround(state);
    this.origin = spectrum.pointOf(state);
    this.startScale = Math.min(gammaOfPoint(this.origin) / (basis.shape + 1), spectrum.maxScale);
    this.start = this.origin / Math.sqrt(this.startScale);
    const logDiscount = (time: number) => spectrum.logDiscount(state, time);
    this.curve = {
      discount: (time) => Math.exp(logDiscount(time)),
      forward: (time) =>
        (3 * logDiscount(time) - 4 * logDiscount(time + FORWARD_STEP) + logDiscount(time + 2 * FORWARD_STEP)) /
        (2 * FORWARD_STEP),
    };
  }

  at(time: number): Slice {
    return new SquareRootSlice(this, time);
  }

  decay(elapsed: number): Decay {
    return new GeometricDecay(elapsed);
  }

  scaleAt(time: number): number {
    const forgotten = -Math.expm1(-this.spectrum.gap * time);
    return this.startScale * (1 - forgotten) + forgotten;
  }

  /** The series of 1/φ₀ on the day of payment, decayed to the earlier date, over its value today. */
  bond(time: number, scale: number, due: number): ZeroBond {
    const { spectrum } = this;
    const dueScale = this.scaleAt(due);
    const decay = (Math.exp(-spectrum.gap * (due - time)) * scale) / dueScale;
    const logValue = this.logGround - spectrum.ground * due + spectrum.logUnitAt(dueScale);
    const lead = Math.exp(logValue - spectrum.logDiscount(this.state, due));
    return new GeometricBond(lead, spectrum.unitRatioAt(dueScale) * decay, spectrum.growth);
  }
}

class SquareRootSlice implements Slice {
  readonly clock: number;
  readonly certain: boolean;
  private readonly model: SquareRoot;
  private readonly time: number;
  private readonly scale: number;

  constructor(model: SquareRoot, time: number) {
    this.model = model;
    this.time = time;
    this.scale = model.scaleAt(time);
    this.certain = time === 0;
    this.clock = model.spectrum.gap * time + Math.log(this.scale);
  }

  region(deviations: number): Region {
    const { spectrum, origin } = this.model;
    const { centre, deviation, low, high } = spectrum.region(origin, Math.exp(-spectrum.gap * this.time), deviations);
    const root = Math.sqrt(this.scale);
    return { centre: centre / root, deviation: deviation / root, low: low / root, high: high / root };
  }

  bond(due: number): ZeroBond {
    return this.model.bond(this.time, this.scale, due);
  }

  state(point: number): number {
    return this.model.spectrum.stateOf(point * Math.sqrt(this.scale));
  }

  shortRate(point: number): number {
    return this.state(point);
  }

  /** The state goes as point² or point⁻². */
  rateScale(point: number): number {
    return (2 * this.state(point)) / point;
  }
}
