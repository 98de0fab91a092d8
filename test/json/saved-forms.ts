const utf16le = (text) => Buffer.from(text, "utf16le");

/** The ways in which editors and shells save a text. */
export const SAVED_FORMS: [name: string, save: (text: string) => Buffer][] = [
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-8 with CRLF", (text) => Buffer.from(`${text}\n`.replaceAll("\n", "\r\n"))],
  ["UTF-16LE", (text) => utf16le(text)],
  ["UTF-16LE with a mark", (text) => utf16le(`\ufeff${text}`)],
  ["UTF-16BE", (text) => utf16le(text).swap16()],
  ["UTF-16BE with a mark", (text) => utf16le(`\ufeff${text}`).swap16()],
];

export const MANY_SCRIPTS = 'Zürich 国債 سندات 📈 "4¼%": a\\b';
