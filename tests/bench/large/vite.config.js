// For vinext alone, which takes no MDX plugin by its name.
import mdx from "@mdx-js/rollup";
import highlight from "rehype-highlight";
import vinext from "vinext";

export default { plugins: [{ enforce: "pre", ...mdx({ rehypePlugins: [highlight] }) }, vinext()] };
