// The entry for Deno Deploy, `deno run -A main.ts`, `deno serve -A main.ts` and `bun main.ts`. Run `skerry build` first.
import { serve } from "skerry";
import * as build from "./.skerry/build.mjs";

export default serve({ build });
