import type { Summary } from "../lib/posts.ts";

export function Byline({ post }: { post: Summary }) {
  return <p className="byline">{post.date} · {post.minutes} min read</p>;
}
