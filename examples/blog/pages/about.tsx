import Head from "skerry/head";

export default function About() {
  return (
    <article>
      <Head>
        <title>About · Low Water</title>
      </Head>
      <h1>About</h1>
      <p className="lead">Low Water is Skerry's smallest example.</p>
      <p>
        Each post is a file that <code>getStaticProps</code>{" "}
        reads at build time. Nothing on these pages needs a browser except the button under a post, so that island and
        the router are all the JavaScript there is.
      </p>
    </article>
  );
}
