/**
 * What is at a path.
 * @module
 */
import { type Stats, statSync } from "node:fs";

/** Undefined for a path that leads nowhere, be it through a file or a loop of links. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether the path leads to a file. */
export function isFile(path: string): boolean {
  return !!statOf(path)?.isFile();
}

/** Whether the path leads to a folder. */
export function isFolder(path: string): boolean {
  return !!statOf(path)?.isDirectory();
}
