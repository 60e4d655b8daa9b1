import type { GetStaticProps } from "skerry";
import Head from "skerry/head";

interface Props {
  runtime: string;
  renderedAt: Date;
}

export const getStaticProps: GetStaticProps<Props> = () => ({
  props: { runtime: globalThis.navigator?.userAgent ?? "Node.js", renderedAt: new Date() },
  revalidate: 10,
});

export default function Home({ runtime, renderedAt }: Props) {
  return (
    <main>
      <Head>
        <title>Skerry, deployed</title>
      </Head>
      <h1>
        Rendered by <em>{runtime}</em>
      </h1>
      <p>
        This copy was made at <time>{renderedAt.toISOString().slice(11, 23)}</time> UTC, and is good for ten seconds.
      </p>
      <form method="post" action="/api/refresh">
        <button type="submit">Render it again now</button>
      </form>
    </main>
  );
}
