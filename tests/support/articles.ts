/**
 * An app whose pages are regenerated from files that a test edits.
 * @module
 */
import type { App, Files } from "./app.ts";
import type { Server } from "./site.ts";

/** `/NAME` shows content/NAME.json, and adds a line to content/NAME.reads each time it is rendered. */
export const ARTICLES: Files = {
  "content/built.json": '{ "text": "From the build" }',
  "pages/[name].js": `
    import { appendFileSync, existsSync, readFileSync } from "node:fs";
    export const config = { hydrate: "page" };
    export const getStaticPaths = () => ({ paths: ["/built"], fallback: "blocking" });
    export async function getStaticProps({ params: { name } }) {
      const file = "content/" + name;
      if (!existsSync(file + ".json")) return { notFound: true };
      appendFileSync(file + ".reads", "read\\n");
      const { text, revalidate = false, delay = 0, size = 0 } = JSON.parse(readFileSync(file + ".json", "utf8"));
      await new Promise((resolve) => setTimeout(resolve, delay));
      const version = crypto.randomUUID();
      return { props: { text, version, filling: version.repeat(size / 36) }, revalidate };
    }
    export default ({ text, version, filling }) => <main id={version}><h1>{text}</h1><p>{filling}</p></main>;`,
  "pages/api/revalidate.js": `export default async function (req, res) {
    await res.revalidate("/" + req.query.name);
    res.end();
  }`,
};

export function publish(app: App, name: string, article: object): void {
  app.write(`content/${name}.json`, JSON.stringify(article));
}

export function rendersOf(app: App, name: string): number {
  return app.read(`content/${name}.reads`).trim().split("\n").length;
}

/** The article's text. Throws unless the answer is a 200. */
export async function textOf(server: Server, name: string): Promise<string> {
  const { status, text } = await server.get(`/${name}`);
  if (status !== 200) throw new Error(`/${name} gave ${status}\n${server.log()}`);
  return /<h1>(.*?)<\/h1>/.exec(text)![1];
}

export async function revalidate(server: Server, name: string): Promise<void> {
  const { status } = await server.get(`/api/revalidate?name=${name}`);
  if (status !== 200) throw new Error(`Revalidating /${name} gave ${status}\n${server.log()}`);
}
