export interface Random {
  between(low: number, high: number): number;
  /** Uniform in the logarithm. */
  scaleBetween(low: number, high: number): number;
  /** From `low` to `high` inclusive. */
  integer(low: number, high: number): number;
  chance(probability: number): boolean;
  pick<const Item>(items: readonly Item[]): Item;
}

/** A stream that depends only on its name: a Weyl sequence through MurmurHash3's finaliser, started from an FNV hash. */
export function seeded(name: string): Random {
  let state = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) state = Math.imul(state ^ name.charCodeAt(i), 0x01000193);
  function unit() {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
  return {
    between: (low, high) => low + (high - low) * unit(),
    scaleBetween: (low, high) => low * (high / low) ** unit(),
    integer: (low, high) => low + Math.floor((high - low + 1) * unit()),
    chance: (probability) => unit() < probability,
    pick: (items) => items[Math.floor(items.length * unit())],
  };
}
