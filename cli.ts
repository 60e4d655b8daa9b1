/**
 * The `skerry` command, for runtimes that run TypeScript: `deno run -A cli.ts` or `bun cli.ts`.
 * @module
 */
import { main } from "./src/cli/main.ts";

await main(process.argv.slice(2));
