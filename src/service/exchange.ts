import type { Socket } from "node:net";
import type { FastifyReply } from "fastify";

const pipelined = new WeakMap<Socket, Set<() => void>>();

/** Calls `listener` once, when the response has been sent or the client has gone. */
export function whenOver(reply: FastifyReply, listener: () => void): void {
  const { socket } = reply.request.raw;
  if (reply.raw.closed || socket.destroyed) return listener();
  if (reply.raw.socket) return void reply.raw.once("close", listener);

  // A response queued behind another on its connection is never told that the connection has closed.
  const waiting = pipelined.get(socket) ?? watch(socket);
  const once = () => {
    if (waiting.delete(once)) listener();
  };
  waiting.add(once);
  reply.raw.once("close", once);
}

function watch(socket: Socket): Set<() => void> {
  const waiting = new Set<() => void>();
  pipelined.set(socket, waiting);
  socket.once("close", () => waiting.forEach((listener) => listener()));
  return waiting;
}
