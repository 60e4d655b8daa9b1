/**
 * The part of development that needs the page's own Preact and router. It is bundled with them.
 * @module
 */
import "../../react/extras/index.ts";

export { currentRoute, fetchContent, onNavigated } from "./content.ts";
export { watchRendering } from "./rendering.ts";
export { familyOf, register, replaceComponents } from "./refresh.ts";
