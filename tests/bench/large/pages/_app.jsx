import { createTheme, ThemeProvider } from "@mui/material";
import { AppCacheProvider } from "@mui/material-nextjs/v16-pagesRouter";
import Head from "next/head";
import { useState } from "react";
import { Provider } from "react-redux";
import Bar from "../components/bar";
import { makeStore } from "../lib/store";
import "../styles/site.css";

const theme = createTheme({ palette: { primary: { main: "#0b4f6c" } } });

export default function App(props) {
  const { Component, pageProps } = props;
  const [store] = useState(makeStore);
  return (
    <AppCacheProvider {...props}>
      <Head><title>Ferries</title></Head>
      <Provider store={store}>
        <ThemeProvider theme={theme}>
          <Bar />
          <main className="mx-auto max-w-4xl p-4"><Component {...pageProps} /></main>
        </ThemeProvider>
      </Provider>
    </AppCacheProvider>
  );
}
