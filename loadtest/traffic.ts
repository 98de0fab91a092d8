// The three ways of sending load: as fast as answers come, at a fixed rate, and as one batch.
import { request } from "node:http";
import { connect, type Socket } from "node:net";
import { setImmediate, setTimeout } from "node:timers/promises";
import autocannon from "autocannon";

export interface Target {
  url: string;
  headers: Record<string, string>;
}

/** What came back. Status 0 stands for no answer. */
export class Sample {
  readonly statuses = new Map<number, number>();
  readonly #latencies: number[] = [];

  record(status: number, ms = NaN): void {
    this.statuses.set(status, this.count(status) + 1);
    if (status === 200) this.#latencies.push(ms);
  }

  count(status: number): number {
    return this.statuses.get(status) ?? 0;
  }

  /** Of the 200s, in milliseconds, by nearest rank. */
  percentile(percent: number): number {
    const sorted = Float64Array.from(this.#latencies).sort();
    return sorted[Math.ceil((percent / 100) * sorted.length) - 1] ?? NaN;
  }
}

/** Each connection sends its next request when it has the last one's answer. */
export function flatOut(target: Target, bodies: Buffer[], connections: number, seconds: number) {
  const sample = new Sample();
  const requests = bodies.map((body) => ({ method: "POST" as const, path: "/price", body }));
  return new Promise<{ sample: Sample; perSecond: number }>((resolve, reject) => {
    const options = { ...target, requests, connections, duration: seconds, timeout: 30 };
    // From the first answer to the last, since setting up the connections takes autocannon a while.
    let [first, last] = [Infinity, 0];
    const run = autocannon(options, (error: unknown) => {
      if (error) reject(error);
      else resolve({ sample, perSecond: (1000 * sample.count(200)) / (last - first) });
    });
    // Autocannon's own histogram has whole milliseconds only.
    run.on("response", (_client, status, _bytes, ms) => {
      last = performance.now();
      first = Math.min(first, last);
      sample.record(status, ms);
    });
    run.on("reqError", () => sample.record(0));
  });
}

/**
 * Sends evenly spaced requests until `until` settles, however slowly they are answered, and times each from when it was
 * due. Autocannon cannot: it sends each second's requests in a burst, and waits out a stall as if it were one sample.
 */
export async function atFixedRate(target: Target, bodies: Buffer[], perSecond: number, until: Promise<unknown>) {
  const sample = new Sample();
  const client = new LeanClient(target);
  const messages = bodies.map((body) => client.message(body));
  const answers: Promise<void>[] = [];
  const clock = new Int32Array(new SharedArrayBuffer(4));
  const state = { isOver: false };
  void Promise.allSettled([until]).then(() => (state.isOver = true));

  let due = performance.now();
  while (!state.isOver) {
    for (; due <= performance.now(); due += 1000 / perSecond) {
      const from = due;
      const answer = client.send(messages[answers.length % messages.length]);
      answers.push(answer.then((status) => sample.record(status, performance.now() - from)));
    }
    await (due - performance.now() > 2 ? setTimeout(1) : setImmediate());
    // Timers count whole milliseconds, and spinning through the rest would take a core from the service.
    const wait = due - performance.now();
    if (wait <= 2) Atomics.wait(clock, 0, 0, Math.min(0.25, wait));
  }
  await Promise.all(answers);
  client.close();
  return sample;
}

/** Posts to /price over as many connections as it needs, at a fraction of the cost of node:http. */
class LeanClient {
  readonly #target: Target;
  readonly #idle: Socket[] = [];
  readonly #settlers = new Map<Socket, (status: number) => void>();

  constructor(target: Target) {
    this.#target = target;
  }

  message(body: Buffer): Buffer {
    const { url, headers } = this.#target;
    const fields = Object.entries({ ...headers, host: new URL(url).host, "content-length": body.length });
    const head = `POST /price HTTP/1.1\r\n${fields.map(([name, value]) => `${name}: ${value}\r\n`).join("")}\r\n`;
    return Buffer.concat([Buffer.from(head), body]);
  }

  send(message: Buffer): Promise<number> {
    const socket = this.#idle.pop() ?? this.#open();
    if (socket.destroyed) return this.send(message);
    socket.write(message);
    return new Promise((resolve) => this.#settlers.set(socket, resolve));
  }

  close(): void {
    for (const socket of this.#idle) socket.destroy();
  }

  #open(): Socket {
    const { hostname, port } = new URL(this.#target.url);
    const socket = connect({ host: hostname, port: Number(port || 80), noDelay: true, timeout: 30_000 });
    const fail = () => {
      socket.destroy();
      this.#settlers.get(socket)?.(0);
    };
    let text = "";
    socket.on("data", (chunk: Buffer) => {
      text += chunk.toString("latin1");
      const head = /^HTTP\/1\.1 (\d+).*?content-length: (\d+).*?\r\n\r\n/is.exec(text);
      if (!head || text.length < head[0].length + Number(head[2])) return;
      text = "";
      this.#idle.push(socket);
      this.#settlers.get(socket)?.(Number(head[1]));
    });
    return socket.on("error", fail).on("close", fail).on("timeout", fail);
  }
}

export interface BatchRun {
  status: number;
  /** Until the response's last byte. */
  ms: number;
  chunks: Buffer[];
}

/** Leaves the response unparsed, so that the client holds up none of its other measurements. */
export function sendBatch({ url, headers }: Target, body: Buffer): Promise<BatchRun> {
  const started = performance.now();
  const chunks: Buffer[] = [];
  return new Promise((resolve) => {
    const settle = (status: number) => resolve({ status, ms: performance.now() - started, chunks });
    request(`${url}/price/batch`, { method: "POST", headers, agent: false, timeout: 60_000 }, (response) => {
      response.on("data", (chunk: Buffer) => chunks.push(chunk));
      response.on("close", () => settle(response.complete ? (response.statusCode ?? 0) : 0));
    })
      .on("timeout", function (this: { destroy(): void }) {
        this.destroy();
      })
      .on("error", () => settle(0))
      .end(body);
  });
}

/** Records the status of each of a batch's items, or its own if it was refused. */
export function recordBatch(sample: Sample, { status, chunks }: BatchRun): void {
  if (status !== 200) return sample.record(status);
  const { results } = JSON.parse(Buffer.concat(chunks).toString()) as { results: { status: number }[] };
  for (const result of results) sample.record(result.status);
}
