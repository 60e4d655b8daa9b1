/**
 * The files that a build serves under `/_next/static/`.
 * @module
 */
import { basename, extname } from "node:path";
import { shortHash } from "../base/hash.ts";

/** Collects static files in memory until the build is published. */
export class StaticFiles {
  /** By name inside `/_next/static/`. */
  readonly files: Map<string, string | Uint8Array> = new Map();
  readonly #prefix: string;
  readonly #query: string;

  constructor(assetPrefix: string, deploymentId = "") {
    this.#query = deploymentId && `?dpl=${deploymentId}`;
    this.#prefix = assetPrefix;
  }

  /**
   * Adds a file under a name that holds its content's hash, and returns that name.
   * @example add("media", "/app/sea view.png", bytes) // "media/sea-view.1a2b3c4d.png"
   */
  add(folder: string, file: string, content: string | Uint8Array): string {
    const extension = file.endsWith(".css.map") ? ".css.map" : extname(file);
    // Search engines read an image's name, so letters of every script stay.
    const stem = basename(file, extension).normalize("NFC").replace(/[^\p{L}\p{N}_-]+/gu, "-");
    const name = `${folder}/${stem}.${shortHash(content)}${extension}`;
    this.files.set(name, content);
    return name;
  }

  /** Adds a file that webpack code emits by its path in the output. Gives false unless that lies under `static/`. */
  addEmitted(path: string, content: string | Uint8Array): boolean {
    const name = /^(?:\.\.\/|\/)*static\/([^?]+)/.exec(path.replaceAll("\\", "/"))?.[1];
    if (!name || name.split("/").includes("..")) return false;
    this.files.set(name, content);
    return true;
  }

  /** The URL that a browser loads the named file from. */
  url(name: string): string {
    return `${this.#prefix}/_next/static/${name}`;
  }

  /** The same with the deployment's id, for a URL that the app's own code does not get to see. */
  markedUrl(name: string): string {
    return this.url(name) + this.#query;
  }
}
