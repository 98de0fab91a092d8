import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Progress } from "../../src/cli/progress.js";

function writesOver(total, msEach, isTTY) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const writes = [];
  const progress = new Progress({ isTTY, write: (text) => writes.push(text) }, total);
  for (let done = 0; done < total; done++) {
    vi.advanceTimersByTime(msEach);
    progress.advance();
  }
  return writes;
}

describe("Progress", () => {
  it("says nothing of a quick run", () => {
    expect(writesOver(100, 1, true)).toEqual([]);
  });

  it("redraws one line on a terminal, and erases it at the end", () => {
    expect(writesOver(3, 1000, true)).toEqual(["\r\x1b[K1 of 3 done (33%)", "\r\x1b[K2 of 3 done (66%)", "\r\x1b[K"]);
  });

  it("writes a few plain lines to a log", () => {
    expect(writesOver(8, 1000, false).join("")).toBe("1 of 8 done (12%)\n6 of 8 done (75%)\n8 of 8 done (100%)\n");
  });
});
