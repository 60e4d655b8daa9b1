/**
 * The entry of a page that has links and no other code in the browser.
 * @module
 */
import { handleLinks } from "./link-handler.ts";

handleLinks();
