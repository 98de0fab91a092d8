import { JsonScanner } from "./scanner.js";

const [TAB, LINE_FEED, RETURN, SPACE] = [0x09, 0x0a, 0x0d, 0x20];

export interface Line {
  /** Counted from 1, blank lines included. */
  number: number;
  text: Buffer;
}

/** The lines of a UTF-8 text that are not blank. LF, CRLF and CR each end one, as they do for the scanner. */
export function* linesOf(utf8: Buffer): Generator<Line, void> {
  for (let start = 0, number = 1; start < utf8.length; number++) {
    let end = start;
    while (end < utf8.length && utf8[end] !== LINE_FEED && utf8[end] !== RETURN) end++;
    const text = utf8.subarray(start, end);
    if (text.some((byte) => byte !== SPACE && byte !== TAB)) yield { number, text };
    start = end + (utf8[end] === RETURN && utf8[end + 1] === LINE_FEED ? 2 : 1);
  }
}

/** Throws `invalid_json`, with the line and column, unless the line is one whole JSON value. */
export function checkLine({ number, text }: Line): void {
  const scanner = new JsonScanner(text, number, "the end of the line, which in JSON Lines must hold a whole request");
  while (scanner.next() !== "end");
}
