import { destination, pino, stdTimeFunctions, type Logger } from "pino";

/** JSON lines on standard output. They are written in the background, and dropped if their reader falls far behind. */
export function createLogger(level: string): Logger {
  const output = destination({ sync: false, minLength: 4096, periodicFlush: 100, maxLength: 16 * 2 ** 20 });
  // A full disk must not stop the pricing, and there is nowhere left to report it.
  output.on("error", () => {});
  return pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    output,
  );
}
