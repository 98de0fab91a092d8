import { refusal } from "../problem.js";
import { toUtf8 } from "./encoding.js";
import { pointerStep } from "./pointer.js";
import { JsonScanner } from "./scanner.js";
import { finishNow } from "./steps.js";

/** The value of a JSON body or file in UTF-8 or UTF-16. Throws a `PricingError` that says where the text is wrong. */
export const readJson = (bytes: Uint8Array): unknown => parseJson(finishNow(toUtf8(bytes)));

/** `JSON.parse`, except that a fault gets its line and column, and that a field given twice is refused, not dropped. */
export function parseJson(utf8: Buffer): unknown {
  const text = utf8.toString();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throwFirstFault(utf8);
    throw error;
  }
  // Each field has a colon, so equal counts show cheaply that none was lost.
  if (countColons(text) !== countFields(value)) throwFirstFault(utf8);
  return value;
}

/** No request nests this deep, so the schema refuses whatever does. */
const MAX_DEPTH = 16;

function throwFirstFault(utf8: Buffer): void {
  const scanner = new JsonScanner(utf8);
  const path: (string | number)[] = [];
  const names: Set<string>[] = [];
  for (let depth = 0, token = scanner.next(); token !== "end"; depth = scanner.depth, token = scanner.next()) {
    if (depth > MAX_DEPTH || token === "close") continue;
    const step = path[depth];
    if (token === "name") {
      const name = (path[depth] = scanner.name());
      if (names[depth].has(name)) {
        const pointer = path.slice(1, depth + 1).map(pointerStep);
        throw refusal("invalid_request", "This field is given twice. Keep one.", pointer.join(""));
      }
      names[depth].add(name);
    } else if (typeof step === "number") path[depth] = step + 1;
    if (token === "list") path[depth + 1] = -1;
    if (token === "object") names[depth + 1] = new Set();
  }
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) count++;
  return count;
}

function countFields(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = members === value ? 0 : members.length;
  for (const member of members) count += countFields(member, depth + 1);
  return count;
}
