/** No valid name is near this long, and comparing costs time by length. */
const MAX_LENGTH = 40;

/** The name that `word` is most probably a slip for, if any is close. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  if (word.length > MAX_LENGTH) return undefined;
  const typed = simplify(word);
  let best: string | undefined;
  let bestScore = Infinity;
  for (const name of names) {
    const valid = simplify(name);
    const edits = editDistance(typed, valid);
    const [shorter, longer] = typed.length < valid.length ? [typed, valid] : [valid, typed];
    const isClose = edits <= Math.max(1, longer.length / 3) || (shorter.length >= 3 && longer.includes(shorter));
    if (isClose && edits < longer.length && edits < bestScore) [best, bestScore] = [name, edits];
  }
  return best;
}

const simplify = (word: string) => word.toLowerCase().replace(/[\s_-]/g, "");

/** Levenshtein's distance, with a swap of two neighbours counted as one edit. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
