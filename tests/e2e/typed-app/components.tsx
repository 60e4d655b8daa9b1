// Components as people write them for Next.js and for Skerry. They are only type-checked.
import { useSignal } from "@preact/signals";
import dynamic from "next/dynamic";
import { Inter } from "next/font/google";
import localFont from "next/font/local";
import Head from "next/head";
import Image, { type ImageProps, type StaticImageData } from "next/image";
import Link, { type LinkProps } from "next/link";
import Router, { type NextRouter, useRouter, withRouter } from "next/router";
import Script from "next/script";
import React, { type ComponentProps, type CSSProperties, forwardRef, useEffect, useRef } from "react";
import { createApp, defineConfig } from "skerry";
import { createTestRouter, openApp, RouterProvider } from "skerry/testing";
import { defineWidget, Region } from "skerry/widget";
import css from "styled-jsx/css";
import "./global.css";
import styles from "./nav.module.scss";
import photo from "./photo.png";

const inter = Inter({ subsets: ["latin"] });
const mono = localFont({ src: "./mono.woff2", variable: "--mono" });
const picture: StaticImageData = photo;
const round: CSSProperties = { borderRadius: 4, objectFit: "cover" };

export const Nav: React.FC<React.PropsWithChildren<LinkProps>> = ({ children, ...link }) => {
  const router = useRouter();
  const anchor = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    const start = (url: string, { shallow }: { shallow: boolean }) => console.log(url, shallow);
    const failed = (error: Error, url: string, { shallow }: { shallow: boolean }) => console.log(error, url, shallow);
    Router.events.on("routeChangeStart", start);
    router.events.on("routeChangeError", failed);
    router.events.on("routeChangeComplete", (url) => console.log(url.length));
    return () => Router.events.off("routeChangeStart", start);
  }, [router]);
  const go = (event: React.MouseEvent<HTMLAnchorElement>) => {
    event.preventDefault();
    router.push({ pathname: "/[id]", query: { ...router.query, id: 1 } }, undefined, { shallow: true });
  };
  return (
    <nav className={`${styles.nav} ${inter.className} ${mono.variable}`}>
      <Head>
        <title>Nav</title>
      </Head>
      <Link {...link} ref={anchor} className={styles.link} style={round} onClick={go}>{children}</Link>
      {/* @ts-expect-error: a link needs an href */}
      <Link>Nowhere</Link>
      <Image src={picture} alt="" style={round} onLoad={(event) => event.currentTarget.naturalWidth} />
      <Script src="/a.js" strategy="lazyOnload" onLoad={() => {}} data-site="a" />
      <style jsx global>{css.global`body { margin: 0 }`}</style>
    </nav>
  );
};

export const Wrapped = forwardRef<HTMLAnchorElement, ComponentProps<typeof Link>>((props, ref) => (
  <Link {...props} ref={ref} />
));
export const Photo = (props: ImageProps) => (
  <Image
    {...props}
    onLoad={(event: React.SyntheticEvent<HTMLImageElement>) => event}
  />
);
export const Routed = withRouter(({ router, name }: { router: NextRouter; name: string }) => (
  <p>{router.asPath + name}</p>
));

const Later = dynamic(() => import("./pages.tsx").then((module) => module.Initial), {
  ssr: false,
  loading: () => <p />,
});
const Weather = defineWidget({
  load: ({ props }: { props: { town: string } }) => Promise.resolve({ degrees: props.town.length }),
  component: ({ data, town, reload }) => (
    <button type="button" onClick={reload}>{town}: {data.degrees.toFixed()}</button>
  ),
});

export function Page() {
  const count = useSignal(0);
  return (
    <RouterProvider router={createTestRouter({ pathname: "/a" })}>
      <Later title="a" client="visible" />
      {/* @ts-expect-error: it needs a title */}
      <Later />
      <Routed name="a" />
      <Weather town="Oban" />
      <Region name="aside" town="Oban" />
      <p>{count} {process.browser}</p>
    </RouterProvider>
  );
}

export const server = createApp({ dev: true }).get("/health", (context) => context.text("ok"));
export const response: Promise<Response> = openApp().request("/");
export default defineConfig({ hydrate: "islands", csp: true });
