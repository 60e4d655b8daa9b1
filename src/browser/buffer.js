// The compiler has each chunk import this that uses Node's global `Buffer`. The slash picks the npm package.
export { Buffer } from "buffer/";
