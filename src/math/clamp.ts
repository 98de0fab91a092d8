export const clamp = (x: number, low: number, high: number) => Math.min(Math.max(x, low), high);
