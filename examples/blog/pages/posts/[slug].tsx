import type { GetStaticPaths, GetStaticProps } from "skerry";
import Head from "skerry/head";
import Link from "skerry/link";
import { Byline } from "../../components/byline.tsx";
import Thanks from "../../islands/thanks.tsx";
import { type Post, readPosts } from "../../lib/posts.ts";

export const getStaticPaths: GetStaticPaths = async () => {
  const posts = await readPosts();
  return {
    paths: posts.map(({ slug }) => ({ params: { slug } })),
    fallback: false,
  };
};

export const getStaticProps: GetStaticProps<{ post: Post }> = async (
  { params },
) => {
  const post = (await readPosts()).find(({ slug }) => slug === params?.slug);
  return post ? { props: { post } } : { notFound: true };
};

function Block({ text }: { text: string }) {
  if (text.startsWith("## ")) return <h2>{text.slice(3)}</h2>;
  return text.startsWith("> ") ? <blockquote>{text.slice(2)}</blockquote> : <p>{text}</p>;
}

export default function PostPage({ post }: { post: Post }) {
  return (
    <article>
      <Head>
        <title>{`${post.title} · Low Water`}</title>
        <meta name="description" content={post.summary} />
      </Head>
      <Byline post={post} />
      <h1>{post.title}</h1>
      <p className="lead">{post.summary}</p>
      {post.blocks.map((text) => <Block key={text} text={text} />)}
      <div className="closing">
        <Link href="/">← All posts</Link>
        <Thanks />
      </div>
    </article>
  );
}
