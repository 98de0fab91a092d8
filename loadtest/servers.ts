import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const local = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const startService = () => start([local("../dist/cli.js"), "serve"]);

/** It answers every request with `response`. */
export const startEcho = (response: string) => start(["--import", "tsx", local("echo.ts"), response]);

/** On a free port of the loopback interface, logging to a file that goes when the server does. */
async function start(args: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "eigenbond-loadtest-"));
  const log = join(folder, "log");
  const child = spawn(process.execPath, args, {
    env: { ...process.env, HOST: "127.0.0.1", PORT: "0", LOG_LEVEL: "", API_KEYS: "" },
    stdio: ["ignore", openSync(log, "w"), "inherit"],
  });
  process.on("exit", () => {
    child.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  });
  const exited = once(child, "exit");

  while (child.exitCode === null && child.signalCode === null) {
    const ready = /^.*"msg":"ready".*$/m.exec(readFileSync(log, "utf8"));
    if (ready) {
      const { url } = JSON.parse(ready[0]) as { url: string };
      const stop = async () => {
        child.kill();
        await exited;
      };
      return { url, stop };
    }
    await setTimeout(50);
  }
  throw new Error(`node ${args.join(" ")} ended before it was ready`);
}
