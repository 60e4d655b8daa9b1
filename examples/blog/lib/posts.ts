import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

export interface Summary {
  slug: string;
  title: string;
  summary: string;
  date: string;
  minutes: number;
}

export interface Post extends Summary {
  blocks: string[];
}

const FOLDER = join(process.cwd(), "posts");
const LONG_DATE = new Intl.DateTimeFormat("en-GB", {
  dateStyle: "long",
  timeZone: "UTC",
});

/** A post is front matter of `name: value` lines, then blocks with a blank line between them. */
async function readPost(file: string): Promise<Post & { time: number }> {
  const [header, ...blocks] = (await readFile(join(FOLDER, file), "utf8"))
    .trim().split(/(?:\r?\n){2,}/);
  const { title, summary, date } = Object.fromEntries(
    header.split(/\r?\n/).map((line) => line.split(/: (.*)/)),
  );
  const minutes = Math.ceil(blocks.join(" ").split(/\s+/).length / 100);
  const time = Date.parse(date);
  return {
    slug: file.replace(/\.md$/, ""),
    title,
    summary,
    date: LONG_DATE.format(time),
    time,
    minutes,
    blocks,
  };
}

/** All posts, the newest first. */
export async function readPosts(): Promise<Post[]> {
  const files = (await readdir(FOLDER)).filter((file) => file.endsWith(".md"));
  return (await Promise.all(files.map(readPost))).sort((a, b) => b.time - a.time);
}
