// The compiler injects this into a bundle whose code uses Node's global `Buffer`. The slash picks the npm package.
export { Buffer } from "buffer/";
