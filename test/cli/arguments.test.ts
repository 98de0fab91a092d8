import { describe, expect, it } from "vitest";
import { parseCommand } from "../../src/cli/arguments.js";

const parse = (line) => parseCommand(line.split(" "));

describe("parseCommand", () => {
  it.each([
    ["price a.json", { name: "price", file: "a.json", json: false, lines: false }],
    ["--json price - --lines", { name: "price", file: "-", json: true, lines: true }],
    ["price -- --json", { name: "price", file: "--json", json: false, lines: false }],
    ["models --json", { name: "models", json: true }],
    ["serve", { name: "serve" }],
    ["price -h", { name: "help" }],
    ["--version", { name: "version" }],
  ])("reads %s", (line, command) => {
    expect(parse(line)).toEqual(command);
  });

  it.each([
    ["prices a.json", 'not "prices"'],
    ["price", "Name a file"],
    ["price a.json b.json", 'does not take "b.json"'],
    ["price a.json --jsno", 'does not take "--jsno"'],
    ["price a.json --json=false", 'does not take "--json=false"'],
    ["models --lines", 'does not take "--lines"'],
    ["serve --port 80", 'does not take "--port". Its settings, such as PORT'],
  ])("refuses %s", (line, message) => {
    expect(() => parse(line)).toThrow(message);
  });
});
