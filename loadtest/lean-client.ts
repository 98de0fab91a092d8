import { connect, type Socket } from "node:net";

export const POOL_SIZE = 32;
const SCRATCH = Buffer.alloc(64 * 1024);

interface Exchange {
  message: Buffer;
  settle: (status: number) => void;
}

/** Posts to /price over a pool of connections, at a fraction of node:http's cost to the cores that the service needs. */
export class LeanClient {
  readonly #url: URL;
  readonly #headers: Record<string, string>;
  readonly #waiting: Exchange[] = [];
  readonly #busy = new Map<Socket, Exchange>();
  #idle: Socket[] = [];

  constructor(url: string, headers: Record<string, string>) {
    this.#url = new URL(url);
    this.#headers = headers;
  }

  message(body: Buffer): Buffer {
    const fields = Object.entries({ ...this.#headers, host: this.#url.host, "content-length": body.length });
    const head = `POST /price HTTP/1.1\r\n${fields.map(([name, value]) => `${name}: ${value}\r\n`).join("")}\r\n`;
    return Buffer.concat([Buffer.from(head), body]);
  }

  /** Resolves with the status once the whole response is in, or with 0 if it never is. */
  send(message: Buffer): Promise<number> {
    return new Promise((settle) => {
      this.#waiting.push({ message, settle });
      this.#sendNext();
    });
  }

  close(): void {
    for (const socket of this.#idle) socket.destroy();
  }

  #sendNext(): void {
    const exchange = this.#busy.size < POOL_SIZE && this.#waiting.shift();
    if (!exchange) return;
    const socket = this.#idle.pop() ?? this.#open();
    this.#busy.set(socket, exchange);
    socket.write(exchange.message);
  }

  #finish(socket: Socket, status: number): void {
    this.#busy.get(socket)?.settle(status);
    this.#busy.delete(socket);
    if (status === 0) this.#idle = this.#idle.filter((other) => other !== socket);
    else this.#idle.push(socket);
    this.#sendNext();
  }

  #open(): Socket {
    let head = "";
    let status = 0;
    let unread = 0;
    // Reading into one buffer, and only the head as text, keeps this side's garbage collection out of the figures.
    const onRead = (length: number) => {
      if (status === 0) {
        const before = head.length;
        const headEnd = SCRATCH.subarray(0, length).indexOf("\r\n\r\n");
        head += SCRATCH.toString("latin1", 0, headEnd < 0 ? length : headEnd + 4);
        const match = /^HTTP\/1\.1 (\d+).*?content-length: (\d+).*?\r\n\r\n/is.exec(head);
        if (!match) return true;
        [head, status, unread] = ["", Number(match[1]), match[0].length - before + Number(match[2])];
      }
      unread -= length;
      if (unread === 0) {
        this.#finish(socket, status);
        status = 0;
      }
      return true;
    };
    const { hostname: host, port } = this.#url;
    const socket = connect({
      host,
      port: Number(port || 80),
      noDelay: true,
      onread: { buffer: SCRATCH, callback: onRead },
    });
    socket.setTimeout(30_000, () => socket.destroy());
    return socket.on("error", () => socket.destroy()).on("close", () => this.#finish(socket, 0));
  }
}
