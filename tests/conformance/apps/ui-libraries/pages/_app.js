import { AppCacheProvider } from "@mui/material-nextjs/v15-pagesRouter";

export default function App(props) {
  const { Component, pageProps, router } = props;
  const layout = Component.layout ?? ((page) => page);
  return <AppCacheProvider {...props}>{layout(<Component key={router.pathname} {...pageProps} />)}</AppCacheProvider>;
}
