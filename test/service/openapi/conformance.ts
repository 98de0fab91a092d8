import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "vitest";

const text = readFileSync(new URL("../../../openapi/openapi.json", import.meta.url), "utf8");
export const document = JSON.parse(text);

// The document leaves responses open. Closed here, they show up any field that it does not describe.
const closed = JSON.parse(text, (key, value) =>
  key !== "example" && value?.type === "object" && value.properties ? { additionalProperties: false, ...value } : value,
);
const ajv = new Ajv2020({ strict: false, formats: { date: /^\d{4}-\d\d-\d\d$/, uri: /^\w+:\S+$/ } });
ajv.addSchema(closed, "document");

/** Fails unless the committed document lists this status and media type for the route, with a schema that `body` fits. */
export function expectDocumented(method, path, status, mediaType, body) {
  const steps = ["paths", path, method.toLowerCase(), "responses", status, "content", mediaType, "schema"];
  const fits = ajv.getSchema(`document#/${steps.map((step) => String(step).replaceAll("/", "~1")).join("/")}`);
  expect(fits, `${method} ${path} has no ${status} of ${mediaType}`).toBeDefined();
  expect(fits?.(body) ? [] : fits?.errors).toEqual([]);
}
