/**
 * What the two bundles of one build share.
 * @module
 */
import type { Project } from "../project/project.ts";
import { Styles } from "../styles/index.ts";
import type { Boundary } from "./plugins/boundaries.ts";
import { Sources } from "./sources.ts";

/** A project, with the work on its files that is done only once. */
export interface Compilation {
  project: Project;
  sources: Sources;
  styles: Styles;
  /** The modules that both bundles replace with stand-ins. */
  boundaries: Boundary[];
}

/** Starts to compile a project. */
export function createCompilation(project: Project): Compilation {
  return { project, sources: new Sources(project), styles: new Styles(project), boundaries: [] };
}
