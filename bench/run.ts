// npm run bench -- [--plot] [--memory] [FILE...]: the library's `price` on one warm thread, beside QuantLib's tree.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { PriceRequest } from "../src/index.js";
import { attempt, price } from "./library.js";
import { type Line, plot } from "./plot.js";
import { HOW_TO_INSTALL, startQuantLib } from "./quantlib.js";
import { error, printTable, ratio, time, verdict } from "./table.js";
import { geometricMean, median, race, SLICE_MS, type Timer, timerOf } from "./timing.js";
import * as work from "./workloads.js";

const { values: flags, positionals: files } = parseArgs({
  options: { plot: { type: "boolean" }, memory: { type: "boolean" } },
  allowPositionals: true,
});
const books =
  files.length > 0
    ? files.flatMap((file) => work.readCases(file))
    : [...work.drawn("desk", 98), ...work.drawn("hard", 48)];
const book = books.filter(({ mayRefuse }) => !mayRefuse);
const quantLib = await startQuantLib();
console.log(
  `${cpus()[0].model}, Node ${process.versions.node}. ${quantLib ? `QuantLib ${quantLib.version}.` : HOW_TO_INSTALL}`,
);

const treeTimer =
  (request: PriceRequest, steps = 100): Timer =>
  async () =>
    (await quantLib?.tree(request, steps, SLICE_MS))?.ms ?? NaN;
const treeError = async ({ request, referenceClean = NaN }: work.Case, steps = 100) =>
  Math.abs(((await quantLib?.tree(request, steps, 0))?.clean ?? NaN) - referenceClean);
const ourError = ({ request, referenceClean = NaN }: work.Case) =>
  Math.abs(price(request).prices.clean - referenceClean);

/** Our times for some requests, and a tree's in the same rounds. */
async function besideTree(requests: PriceRequest[], rounds: number, ms = SLICE_MS) {
  const yardsticks = Array.from({ length: Math.ceil(30 / rounds) }, () => treeTimer(work.YARDSTICK));
  const times = await race([...requests.map((request) => timerOf(request, ms)), ...yardsticks], rounds);
  return { tree: Math.min(...times.slice(requests.length)), ours: times.slice(0, requests.length) };
}

const meansOfPairs = (times: number[]) => [0, 1].map((side) => geometricMean(times.filter((_, i) => i % 2 === side)));

async function fiveBonds(): Promise<void> {
  const times = await race(
    work.FIVE_BONDS.flatMap(({ request }) => [timerOf(request), treeTimer(request)]),
    30,
  );
  const rows = [];
  for (const [i, bond] of work.FIVE_BONDS.entries()) {
    const [ours, tree] = times.slice(2 * i);
    rows.push([
      bond.name,
      time(ours),
      error(ourError(bond)),
      time(tree),
      error(await treeError(bond)),
      ratio(tree / ours),
    ]);
  }
  const [ours, tree] = meansOfPairs(times);
  rows.push([
    "Geometric mean",
    time(ours),
    "",
    time(tree),
    "",
    `${ratio(tree / ours)} (at least 15: ${verdict(tree, tree / ours >= 15)})`,
  ]);
  printTable(
    "Five bonds at the default tolerance",
    ["Bond", "eigenbond", "Its error", "100-step tree", "Its error", "Times faster"],
    rows,
  );
}

async function targets(): Promise<void> {
  const rows: string[][] = [];
  const atMost = (name: string, ms: number, unit: number, most: number, units: string) =>
    rows.push([
      name,
      time(ms),
      `${ratio(ms / unit)} ${units}`,
      `at most ${ratio(most)}: ${verdict(unit, ms / unit <= most)}`,
    ]);

  const five = await race(
    work.FIVE_BONDS.flatMap(({ request }) => [timerOf(request), treeTimer(request)]),
    15,
  );
  const [mean, trees] = meansOfPairs(five);
  rows.push([
    "The five bonds again, on a thread that has run every model",
    time(mean),
    `${ratio(trees / mean)} times faster`,
    "",
  ]);

  const swiss = await besideTree(
    work.SWISS_BOND.map(({ request }) => request),
    20,
  );
  for (const [i, ms] of swiss.ours.entries()) {
    const gain = swiss.tree / ms;
    rows.push([
      `Swiss bond at 1e-3, ${work.SWISS_BOND[i].name}`,
      time(ms),
      `${ratio(gain)} times faster`,
      `at least 15: ${verdict(gain, gain >= 15)}`,
    ]);
  }

  const served = book.filter(({ request }) => "prices" in attempt(request));
  const each = await besideTree(
    served.map(({ request }) => request),
    6,
    1,
  );
  const slowest = Math.max(...each.ours);
  const source = files.length > 0 ? files.map((file) => basename(file)).join(" and ") : "drawn desk and hard requests";
  atMost(
    `Median of ${served.length} served from ${source}, of ${book.length}`,
    median(each.ours),
    each.tree,
    1 / 3,
    "trees",
  );
  atMost(`Slowest of them (${served[each.ours.indexOf(slowest)].name})`, slowest, each.tree, 50, "trees");

  const refusals = [...work.EXHAUSTING, ...books].filter(({ request }) => !("prices" in attempt(request)));
  const refused = await besideTree(
    refusals.map(({ request }) => request),
    3,
    0,
  );
  const longest = Math.max(...refused.ours);
  atMost(
    `Slowest of ${refusals.length} refusals (${refusals[refused.ours.indexOf(longest)].name})`,
    longest,
    refused.tree,
    200,
    "trees",
  );

  const { tree, ours } = await besideTree(
    [work.CONTINUOUS, work.YARDSTICK, work.WITH_ANALYTICS, work.THREE_YEARS, work.THIRTY_YEARS],
    30,
  );
  const [continuous, plain, analytics, short, long] = ours;
  atMost("10NC1 with a continuous call", continuous, tree, 1, "trees");
  atMost("`marketPrice` with `risk`, `keyRates` and `cashflows`", analytics, plain, 10, "plain prices");
  for (const [name, request, ms] of [
    ["3", work.THREE_YEARS, short],
    ["30", work.THIRTY_YEARS, long],
  ] as const) {
    const { boundaries } = price(request);
    const terms = boundaries.reduce((sum, row) => sum + row.terms, 0) / boundaries.length;
    rows.push([
      `${name} years of quarterly calls: ${boundaries.length} dates of ${terms.toFixed(0)} terms`,
      time(ms),
      `${ratio(ms / short)} times the 3 years`,
      "",
    ]);
  }
  printTable(`Other work, where a tree is ${time(tree)}`, ["Work", "Time", "Ratio", "Target"], rows);
}

function runAlone(script: string, env: Record<string, string> = {}): string {
  const args = ["--expose-gc", "--import", "tsx", fileURLToPath(new URL(script, import.meta.url))];
  return execFileSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, ...env } });
}

function kernels(): void {
  const [simd, plain] = ["on", "off"].map((setting) => Number(runAlone("five-bonds.ts", { EIGENBOND_SIMD: setting })));
  printTable(
    "Kernels, on the five bonds",
    ["WebAssembly SIMD", "Plain JavaScript", "Times faster"],
    [[time(simd), time(plain), ratio(plain / simd)]],
  );
}

async function drawPlot(): Promise<void> {
  const point = async (label: string, timers: Timer[], errors: number[]) => ({
    label,
    ms: geometricMean(await race(timers, 5)),
    error: Math.max(...errors),
  });
  const ours: Line = { name: "eigenbond, by tolerance", colour: "#0b6bcb", points: [] };
  for (const tolerance of [1e-1, 1e-2, 1e-3, 1e-4, 1e-5]) {
    const cases = work.FIVE_BONDS.map((bond) => ({ ...bond, request: { ...bond.request, tolerance } }));
    ours.points.push(
      await point(
        tolerance.toExponential(),
        cases.map(({ request }) => timerOf(request)),
        cases.map(ourError),
      ),
    );
  }
  const trees: Line = { name: "QuantLib's tree, by steps", colour: "#c2410c", points: [] };
  for (const steps of quantLib ? [50, 100, 200, 400, 800] : []) {
    const errors = [];
    for (const bond of work.FIVE_BONDS) errors.push(await treeError(bond, steps));
    trees.points.push(
      await point(
        String(steps),
        work.FIVE_BONDS.map(({ request }) => treeTimer(request, steps)),
        errors,
      ),
    );
  }
  const file = new URL("../docs/error-against-time.svg", import.meta.url);
  writeFileSync(file, plot("Five callable bonds under Hull-White: worst error against mean time", [ours, trees]));
  console.log("\nDrew docs/error-against-time.svg.");
}

await fiveBonds();
// From here on the compiler has seen every model, which makes shared code slower.
await race(
  [...book, ...work.SWISS_BOND].map(({ request }) => timerOf(request, 3)),
  3,
);
await targets();
kernels();
if (flags.plot) await drawPlot();
quantLib?.close();
if (flags.memory) console.log(runAlone("memory.ts"));
