import type { InferGetStaticPropsType } from "skerry";
import Link from "skerry/link";
import { Byline } from "../components/byline.tsx";
import { readPosts } from "../lib/posts.ts";

export async function getStaticProps() {
  const posts = await readPosts();
  return {
    props: { posts: posts.map(({ blocks: _, ...summary }) => summary) },
  };
}

export default function Home(
  { posts }: InferGetStaticPropsType<typeof getStaticProps>,
) {
  return (
    <>
      <h1>Notes from the edge of the chart</h1>
      <p className="lead">
        Short pieces on tides, small boats and smaller islands.
      </p>
      <ol className="posts">
        {posts.map((post) => (
          <li key={post.slug}>
            <Byline post={post} />
            <h2>
              <Link href={`/posts/${post.slug}`}>{post.title}</Link>
            </h2>
            <p>{post.summary}</p>
          </li>
        ))}
      </ol>
    </>
  );
}
