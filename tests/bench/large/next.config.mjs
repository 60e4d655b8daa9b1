import mdx from "@next/mdx";

export default mdx({ options: { rehypePlugins: ["rehype-highlight"] } })({
  pageExtensions: ["jsx", "mdx"],
  ...process.env.BENCH_HYDRATE && { hydrate: process.env.BENCH_HYDRATE },
});
