export interface Line {
  name: string;
  colour: string;
  points: { ms: number; error: number; label: string }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 420, 74, 30, 48, 52];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Error against time on logarithmic axes, as SVG. */
export function plot(title: string, lines: Line[]): string {
  const points = lines.flatMap((line) => line.points);
  const decades = (values: number[]) => {
    const [low, high] = [Math.floor(Math.log10(Math.min(...values))), Math.ceil(Math.log10(Math.max(...values)))];
    return {
      ticks: Array.from({ length: high - low + 1 }, (_, i) => low + i),
      share: (value: number) => (Math.log10(value) - low) / (high - low),
    };
  };
  const [times, errors] = [decades(points.map((point) => point.ms)), decades(points.map((point) => point.error))];
  const x = (ms: number) => Math.round(LEFT + times.share(ms) * (WIDTH - LEFT - RIGHT));
  const y = (error: number) => Math.round(HEIGHT - BOTTOM - errors.share(error) * (HEIGHT - TOP - BOTTOM));
  const text = (left: number, top: number, content: string, attributes = "") =>
    `<text x="${left}" y="${top}" ${attributes}>${content}</text>`;

  const grid = [
    ...times.ticks.flatMap((power) => [
      `<path d="M${x(10 ** power)} ${TOP}V${HEIGHT - BOTTOM}" stroke="#ddd"/>`,
      text(
        x(10 ** power),
        HEIGHT - BOTTOM + 18,
        power < 0 ? `${10 ** (power + 3)} µs` : `${10 ** power} ms`,
        'text-anchor="middle"',
      ),
    ]),
    ...errors.ticks.flatMap((power) => [
      `<path d="M${LEFT} ${y(10 ** power)}H${WIDTH - RIGHT}" stroke="#ddd"/>`,
      text(
        LEFT - 8,
        y(10 ** power) + 4,
        `10${power < 0 ? "⁻" : ""}${SUPERSCRIPTS[Math.abs(power)]}`,
        'text-anchor="end"',
      ),
    ]),
  ];
  const curves = lines.flatMap(({ name, colour, points: own }, i) => [
    `<polyline fill="none" stroke="${colour}" stroke-width="2" points="${own.map(({ ms, error }) => `${x(ms)},${y(error)}`).join(" ")}"/>`,
    ...own.flatMap(({ ms, error, label }) => [
      `<circle cx="${x(ms)}" cy="${y(error)}" r="4" fill="${colour}"/>`,
      text(x(ms) + 7, y(error) - 7, label, `fill="${colour}" font-size="11"`),
    ]),
    text(
      WIDTH - RIGHT - 10,
      HEIGHT - BOTTOM - 14 - 20 * i,
      name,
      `fill="${colour}" font-weight="bold" text-anchor="end"`,
    ),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" role="img">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 26, title, 'font-size="15" font-weight="bold"'),
    text(WIDTH / 2, HEIGHT - 10, "Time for one price", 'text-anchor="middle"'),
    text(-HEIGHT / 2, 18, "Price error per 100", 'text-anchor="middle" transform="rotate(-90)"'),
    ...grid,
    ...curves,
    "</svg>\n",
  ].join("\n");
}
