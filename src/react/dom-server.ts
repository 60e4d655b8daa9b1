/**
 * What `react-dom/server` resolves to in a browser. On the server it is our own renderer.
 * @module
 */
import "./semantics.ts";
import { renderToString } from "preact-render-to-string";

export { renderToString, renderToString as renderToStaticMarkup };

export default { renderToString, renderToStaticMarkup: renderToString };
