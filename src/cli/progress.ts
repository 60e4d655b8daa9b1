/**
 * Shows how far a command is. A terminal gets one line that is rewritten. A log gets a line for each step, and one a
 * second while that lasts.
 * @module
 */

/** The line. */
export interface Progress {
  show(step: string, done?: number, total?: number): void;
  clear(): void;
}

/** Makes one for standard output. */
export function progressLine(): Progress {
  const live = process.stdout.isTTY;
  let last = { step: "", at: 0 };
  return {
    show(step, done, total): void {
      const at = performance.now();
      if (step === last.step && at - last.at < (live ? 80 : 1000)) return;
      const count = total
        ? (live || step === last.step ? ` ${done}/${total}` : ` ${total} ${total === 1 ? "page" : "pages"}`)
        : "";
      last = { step, at };
      process.stdout.write(live ? `\r\x1b[K${step}${count}...` : `${step}${count}\n`);
    },
    clear: () => void (live && process.stdout.write("\r\x1b[K")),
  };
}
