import { refusal } from "../problem.js";

const byteOf = (character: string) => character.charCodeAt(0);
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_LIST, CLOSE_LIST, COMMA, COLON] = ["{", "}", "[", "]", ",", ":"].map(byteOf);
const [QUOTE, BACKSLASH, SPACE, TAB, LINE_FEED, RETURN] = ['"', "\\", " ", "\t", "\n", "\r"].map(byteOf);
const [MINUS, PLUS, POINT, ZERO, NINE, SMALL_E, CAPITAL_E] = ["-", "+", ".", "0", "9", "e", "E"].map(byteOf);
const END = -1;

/** `object` and `list` open one, and `close` ends the innermost. A `scalar` is text, a number, a boolean or null. */
export type Token = "object" | "list" | "close" | "name" | "scalar" | "end";

/**
 * Walks UTF-8 text token by token, accepting exactly what `JSON.parse` does. It is here for what that cannot do: say
 * where a fault is on every Node version, see a repeated name, and cut up a long text without building its value.
 */
export class JsonScanner {
  /** The bytes of the last token. */
  start = 0;
  end = 0;
  /** How many objects and lists are open. */
  depth = 0;

  readonly #text: Buffer;
  readonly #ending: string;
  /** The byte that will close each of them. */
  #closers = new Uint8Array(16);
  #last: Token | undefined;
  #line: number;
  /** Moved on by one for every further byte of a character, so that columns count characters. */
  #lineStart = 0;

  /** `ending` is what a message calls the end of `utf8`. */
  constructor(utf8: Buffer, firstLine = 1, ending = "the end of the text") {
    this.#text = utf8;
    this.#ending = ending;
    this.#line = firstLine;
  }

  /** Throws `invalid_json`, with the line and column, at the first fault. */
  next(): Token {
    this.#last = this.#read();
    return this.#last;
  }

  /** The field name that the last token spells. */
  name(): string {
    return String(JSON.parse(this.#text.toString("utf8", this.start, this.end)));
  }

  #read(): Token {
    const byte = this.#skipSpace();
    const last = this.#last;
    if (last === undefined) return this.#value(byte);
    if (last === "name") return byte === COLON ? this.#value(this.#skipPunctuation()) : this.#fail("a colon");
    if (this.depth === 0) return byte === END ? "end" : this.#fail("nothing more");

    const closer = this.#closers[this.depth - 1];
    if (byte === closer) {
      this.end++;
      this.depth--;
      return "close";
    }
    const isFirst = last === "object" || last === "list";
    if (!isFirst && byte !== COMMA) this.#fail(`a comma or ${String.fromCharCode(closer)}`);
    const first = isFirst ? byte : this.#skipPunctuation();
    if (first === closer) this.#fail("another entry", "Remove the comma after the last one.");
    if (closer === CLOSE_LIST) return this.#value(first);
    if (first !== QUOTE) this.#fail("a field name in double quotes");
    this.#string();
    return "name";
  }

  #value(first: number): Token {
    if (first === OPEN_OBJECT) return this.#open(CLOSE_OBJECT, "object");
    if (first === OPEN_LIST) return this.#open(CLOSE_LIST, "list");
    if (first === QUOTE) this.#string();
    else if (first === MINUS || isDigit(first)) this.#number();
    else this.end += this.#match(/^(true|false|null)/, "a value");
    return "scalar";
  }

  #open(closer: number, token: Token): Token {
    if (this.depth === this.#closers.length) this.#closers = Buffer.concat([this.#closers], 2 * this.depth);
    this.#closers[this.depth++] = closer;
    this.end++;
    return token;
  }

  #string(): void {
    for (this.end++; ; this.end++) {
      const byte = this.#peek();
      if (byte === QUOTE) break;
      if (byte === BACKSLASH) this.end += this.#match(ESCAPE, "an escape", "A backslash is written \\\\.") - 1;
      else if (byte < SPACE) this.#fail("a closing quote");
      else if (byte >> 6 === 0b10) this.#lineStart++;
    }
    this.end++;
  }

  #number(): void {
    if (this.#peek() === MINUS) this.end++;
    if (this.#peek() === ZERO) this.end++;
    else this.#digits();
    if (this.#peek() === POINT) {
      this.end++;
      this.#digits();
    }
    if (this.#peek() === SMALL_E || this.#peek() === CAPITAL_E) {
      this.end++;
      if (this.#peek() === PLUS || this.#peek() === MINUS) this.end++;
      this.#digits();
    }
  }

  #digits(): void {
    if (!isDigit(this.#peek())) this.#fail("a digit");
    while (isDigit(this.#peek())) this.end++;
  }

  /** The length of the short ASCII pattern that must come next. */
  #match(pattern: RegExp, expected: string, advice?: string): number {
    const match = pattern.exec(this.#text.toString("latin1", this.end, this.end + 6));
    return match ? match[0].length : this.#fail(expected, advice);
  }

  #skipPunctuation(): number {
    this.end++;
    return this.#skipSpace();
  }

  /** Moves to the next token, and returns its first byte. */
  #skipSpace(): number {
    for (; ; this.end++) {
      const byte = this.#peek();
      if (byte === SPACE || byte === TAB) continue;
      if (byte !== LINE_FEED && byte !== RETURN) {
        this.start = this.end;
        return byte;
      }
      if (byte === RETURN || this.#text[this.end - 1] !== RETURN) this.#line++;
      this.#lineStart = this.end + 1;
    }
  }

  #peek(): number {
    return this.end < this.#text.length ? this.#text[this.end] : END;
  }

  #fail(expected: string, advice?: string): never {
    const ahead = this.#text.toString("utf8", this.end, this.end + 24);
    const place = `Line ${this.#line}, column ${this.end - this.#lineStart + 1}`;
    advice ??= SLIPS.find(([start]) => start.test(ahead))?.[1];
    const message = `${place}: expected ${expected}, but found ${describe(ahead) ?? this.#ending}.`;
    throw refusal("invalid_json", advice ? `${message} ${advice}` : message);
  }
}

const isDigit = (byte: number) => byte >= ZERO && byte <= NINE;

const ESCAPE = /^\\(["\\/bfnrt]|u[\da-fA-F]{4})/;

const SLIPS: [start: RegExp, advice: string][] = [
  [/^['‘’“”]/, 'Text goes in straight double quotes (").'],
  [/^(\/[/*]|#)/, "JSON has no comments."],
  [/^(NaN|Infinity)/, "Numbers must be finite."],
  [/^(True|False|None)/, "JSON spells these true, false and null."],
  [/^\.\d/, "A number starts with a digit: 0.5, not .5."],
  [/^%/, "Rates are decimals: 4.5% is 0.045."],
];

function describe(ahead: string): string | undefined {
  const code = ahead.codePointAt(0);
  if (code === undefined) return undefined;
  if (code === LINE_FEED || code === RETURN) return "the end of the line";
  const visible = /^(\w+|[^\p{C}\p{Z}])/u.exec(ahead);
  return visible ? `\`${visible[0]}\`` : `the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
