const MAX_ECHO = 40;

/** The start of a client's text: enough to recognise it by, and never half a character. */
export const excerpt = (text: string) =>
  text.length <= MAX_ECHO ? text : `${text.slice(0, MAX_ECHO).replace(/[\ud800-\udbff]$/, "")}…`;

/** One step of a JSON Pointer (RFC 6901). */
export const pointerStep = (key: string | number) =>
  `/${excerpt(String(key)).replaceAll("~", "~0").replaceAll("/", "~1")}`;
