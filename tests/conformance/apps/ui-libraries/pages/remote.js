import { useState } from "react";
import { MDXRemote } from "next-mdx-remote";
import { serialize } from "next-mdx-remote/serialize";

export async function getStaticProps() {
  const text = '---\ntitle: Tides\n---\n\nHigh at **six**.\n\n<Counter label="Boats" />';
  return { props: { source: await serialize(text, { parseFrontmatter: true }) } };
}

function Counter({ label }) {
  const [count, setCount] = useState(0);
  return <button type="button" onClick={() => setCount(count + 1)}>{label} {count}</button>;
}

export default function Remote({ source }) {
  return (
    <main>
      <h1>{source.frontmatter.title}</h1>
      <MDXRemote {...source} components={{ Counter }} />
    </main>
  );
}
