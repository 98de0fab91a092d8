/** `compute`, with its results kept for the last `size` keys that were new to it. */
export function rememberRecent<Key, Value>(size: number, compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    if (known.size > size) {
      const [oldest] = known.keys();
      known.delete(oldest);
    }
    return value;
  };
}
