/** The value of a response's JSON, without the one field that differs between equal requests. */
export const untimed = (json) => JSON.parse(json, (key, value) => (key === "computeMs" ? undefined : value));
