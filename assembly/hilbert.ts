// AssemblyScript for src/math/hilbert-simd.ts. A vector holds one term of both sequences, which the FFT reads as a
// complex number. Addresses and strides are in bytes, 16 to a vector.

let input: usize = 0;
let output: usize = 0;
/** 1/j in both lanes is at `reciprocals + 16j`, for j of either sign. */
let reciprocals: usize = 0;
/** For a block of size S: the twiddles start 24S bytes in, and the kernel's spectrum 16S. */
let twiddles: usize = 0;
let spectra: usize = 0;
let reciprocalsReady: i32 = 0;
let sizeReady: i32 = 2;

export function allocate(capacity: i32): void {
  // The padding keeps the arrays off each other's cache sets.
  const span: usize = 32 * capacity + 1344;
  input = (__heap_base + 63) & ~63;
  output = input + span;
  reciprocals = output + span + span / 2;
  twiddles = output + 2 * span;
  spectra = twiddles + 3 * span;
  memory.grow(i32((spectra + 2 * span) >> 16) + 1);
}

export function inputAddress(): usize {
  return input;
}

export function outputAddress(): usize {
  return output;
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

function timesMinusI(z: v128): v128 {
  return v128.xor(swapped(z), f64x2(0, -0.0));
}

/** z·w, for w stored as (Re w, Re w), (−Im w, Im w). */
function rotated(z: v128, w: usize): v128 {
  return addProduct(f64x2.mul(z, v128.load(w)), swapped(z), v128.load(w, 16));
}

function rotatedBack(z: v128, w: usize): v128 {
  return f64x2.sub(f64x2.mul(z, v128.load(w)), f64x2.mul(swapped(z), v128.load(w, 16)));
}

/** Four outputs at a time, so that four sums are in flight. */
export function byLoops(inputs: i32, outputs: i32): void {
  for (const needed = max(inputs, outputs) + 4; reciprocalsReady < needed;) {
    const j = ++reciprocalsReady;
    v128.store(reciprocals + 16 * j, f64x2.splat(1 / f64(j)));
    v128.store(reciprocals - 16 * j, f64x2.splat(-1 / f64(j)));
  }
  const end = input + 16 * inputs;
  for (let n = 0; n < outputs; n += 4) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let term = input, weight = reciprocals + 16 * n; term < end; term += 16, weight -= 16) {
      const z = v128.load(term);
      first = addProduct(first, z, v128.load(weight));
      second = addProduct(second, z, v128.load(weight, 16));
      third = addProduct(third, z, v128.load(weight, 32));
      fourth = addProduct(fourth, z, v128.load(weight, 48));
    }
    const target = output + 16 * n;
    v128.store(target, first);
    v128.store(target, second, 16);
    v128.store(target, third, 32);
    v128.store(target, fourth, 48);
  }
}

/** One radix-4 step of decimation in frequency, on a block of `size` terms. */
function split(block: usize, size: i32): void {
  const quarter: usize = 4 * size;
  for (let at = block, w = twiddles + 24 * size; at < block + quarter; at += 16, w += 96) {
    const a = v128.load(at);
    const b = v128.load(at + quarter);
    const c = v128.load(at + 2 * quarter);
    const d = v128.load(at + 3 * quarter);
    const evenSum = f64x2.add(a, c);
    const evenGap = f64x2.sub(a, c);
    const oddSum = f64x2.add(b, d);
    const oddGap = timesMinusI(f64x2.sub(b, d));
    v128.store(at, f64x2.add(evenSum, oddSum));
    v128.store(at + quarter, rotated(f64x2.add(evenGap, oddGap), w));
    v128.store(at + 2 * quarter, rotated(f64x2.sub(evenSum, oddSum), w + 32));
    v128.store(at + 3 * quarter, rotated(f64x2.sub(evenGap, oddGap), w + 64));
  }
}

/** Four times the inverse of `split`. */
function merge(block: usize, size: i32): void {
  const quarter: usize = 4 * size;
  for (let at = block, w = twiddles + 24 * size; at < block + quarter; at += 16, w += 96) {
    const b = rotatedBack(v128.load(at + quarter), w);
    const c = rotatedBack(v128.load(at + 2 * quarter), w + 32);
    const d = rotatedBack(v128.load(at + 3 * quarter), w + 64);
    storeInverse(at, quarter, v128.load(at), b, c, d);
  }
}

function storeInverse(at: usize, quarter: usize, a: v128, b: v128, c: v128, d: v128): void {
  const evenSum = f64x2.add(a, c);
  const evenGap = f64x2.sub(a, c);
  const oddSum = f64x2.add(b, d);
  const oddGap = timesMinusI(f64x2.sub(d, b));
  v128.store(at, f64x2.add(evenSum, oddSum));
  v128.store(at + quarter, f64x2.add(evenGap, oddGap));
  v128.store(at + 2 * quarter, f64x2.sub(evenSum, oddSum));
  v128.store(at + 3 * quarter, f64x2.sub(evenGap, oddGap));
}

/** Splits down to blocks of two terms or one, leaving the spectrum in scrambled order. Returns that last size. */
function splitAll(data: usize, size: i32): i32 {
  let block = size;
  for (; block >= 4; block >>= 2) {
    for (let at = data; at < data + 16 * size; at += 16 * block) split(at, block);
  }
  return block;
}

function pairUp(data: usize, size: i32): void {
  for (let at = data; at < data + 16 * size; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    v128.store(at, f64x2.add(a, b));
    v128.store(at, f64x2.sub(a, b), 16);
  }
}

/** The twiddles of one size, and the spectrum iκ of the odd kernel 1/j, stored as (−κ, κ)/size. */
function prepare(size: i32): void {
  for (let j = 0, w = twiddles + 24 * size; j < size / 4; j++) {
    for (let power = 1; power <= 3; power++, w += 32) {
      const angle = (2 * Math.PI * f64(power * j)) / f64(size);
      v128.store(w, f64x2.splat(Math.cos(angle)));
      v128.store(w, f64x2(Math.sin(angle), -Math.sin(angle)), 16);
    }
  }
  const spectrum = spectra + 16 * size;
  for (let j = 1; j < size / 2; j++) {
    store<f64>(spectrum + 16 * j, 1 / f64(j));
    store<f64>(spectrum + 16 * (size - j), -1 / f64(j));
  }
  if (splitAll(spectrum, size) === 2) pairUp(spectrum, size);
  for (let at = spectrum; at < spectrum + 16 * size; at += 16) {
    const gain = load<f64>(at, 8) / f64(size);
    v128.store(at, f64x2(-gain, gain));
  }
}

/** A circular convolution. The product is taken in scrambled order, so nothing is ever sorted. */
export function byFft(inputs: i32, size: i32): void {
  while (sizeReady < size) prepare((sizeReady *= 2));
  memory.fill(input + 16 * inputs, 0, 16 * (size - inputs));
  const smallest = splitAll(input, size);
  if (smallest === 2) pairUp(input, size);
  const spectrum = spectra + 16 * size;
  for (let at: usize = 0; at < usize(16 * size); at += 16) {
    v128.store(output + at, f64x2.mul(swapped(v128.load(input + at)), v128.load(spectrum + at)));
  }
  if (smallest === 2) pairUp(output, size);
  for (let block = 4 * smallest; block <= size; block <<= 2) {
    for (let at = output; at < output + 16 * size; at += 16 * block) merge(at, block);
  }
}
