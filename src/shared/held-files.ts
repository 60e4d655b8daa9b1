/**
 * Windows refuses to rename a file that a virus scanner, an indexer or a reader has open. They let go within moments.
 * A Windows drive that is mounted in WSL or a container does the same, so this holds on every system.
 * @module
 */

const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

function isHeld(error: unknown): boolean {
  return ["EPERM", "EACCES", "EBUSY"].includes((error as { code: string }).code);
}

/** Runs a change to the disk, and again for a few seconds while its file is held. */
export async function retryIfHeld(change: () => Promise<void>): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await change();
    } catch (error) {
      if (!isHeld(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return change();
}

/** The same, blocking the thread. It is for builds, not for a server. */
export function retryIfHeldSync(change: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}
