// The entry for Deno Deploy, `deno serve -A main.ts` and `bun main.ts`. Run `skerry build` first.
import { createApp } from "skerry";
import * as build from "./.skerry/build.mjs";

export default createApp({ build });
