/** The zero of `f` between two points at which it differs in sign, by the Illinois form of regula falsi. */
export function findRoot(f: (x: number) => number, from: number, to: number, precision: number): number {
  let [far, near] = [from, to];
  let [atFar, atNear] = [f(far), f(near)];
  for (let step = 0; step < 200 && atNear !== 0; step++) {
    const next = near - (atNear * (near - far)) / (atNear - atFar);
    if (!(Math.abs(next - near) > precision)) return next;
    const atNext = f(next);
    if (atNext * atNear < 0) [far, atFar] = [near, atNear];
    else atFar /= 2;
    [near, atNear] = [next, atNext];
  }
  return atNear === 0 ? near : NaN;
}
