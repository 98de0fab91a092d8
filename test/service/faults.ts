import { setEnvironmentData } from "node:worker_threads";
import { entryAt } from "./harness.js";

const [gate, lives] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
setEnvironmentData("faults", { gate, lives });

export const FAULTY_WORKER = entryAt("faulty-worker.ts");

/** A request with the id "hold" keeps its worker until the function that this returns is called. */
export function closeGate() {
  Atomics.store(gate, 0, 0);
  return () => {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
  };
}

/** The next `count` tasks that hold a request with the id "die" kill their workers. */
export const allowDeaths = (count) => void Atomics.store(lives, 0, count);
