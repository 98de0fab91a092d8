import { isUtf8 } from "node:buffer";
import { refusal } from "../problem.js";
import { BYTES_PER_STEP, type Steps } from "./steps.js";

/** A JSON text as well-formed UTF-8 with no byte-order mark, from UTF-8 or UTF-16 with or without one. */
export function* toUtf8(bytes: Uint8Array): Steps<Buffer> {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") return yield* fromUtf16(bytes, encoding);
  if (!isUtf8(bytes)) throw unreadable(yield* lineOfFirstFault(bytes));
  const mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  return Buffer.from(bytes.buffer, bytes.byteOffset + mark, bytes.length - mark);
}

/** JSON starts with an ASCII character, so even without a mark its zero bytes tell the encoding (RFC 4627, section 3). */
function encodingOf([first, second, third, fourth]: Uint8Array) {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) throw unreadable();
  if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be";
  if (second === 0 || (first === 0xff && second === 0xfe)) return "utf-16le";
  return "utf-8";
}

function* fromUtf16(bytes: Uint8Array, encoding: string): Steps<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const utf8 = Buffer.allocUnsafe(Math.ceil(1.5 * bytes.length));
  let length = 0;
  for (let start = 0; start < bytes.length; start += BYTES_PER_STEP) {
    const end = start + BYTES_PER_STEP;
    try {
      length += utf8.write(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }), length);
    } catch {
      throw unreadable();
    }
    yield;
  }
  return utf8.subarray(0, length);
}

function* lineOfFirstFault(bytes: Uint8Array): Steps<number> {
  let start = 0;
  for (let line = 1; ; line++) {
    const end = bytes.indexOf(0x0a, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
    if (line % 1000 === 0) yield;
  }
}

const unreadable = (line?: number) =>
  refusal("invalid_json", `The text${line ? ` on line ${line}` : ""} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
