import { useEffect, useLayoutEffect, useState } from "react";
import { Provider } from "react-redux";
import { createStore, loaded, saveBasket } from "../store/index.js";
import "../styles.css";

export default function App({ Component, pageProps: { state, ...pageProps } }) {
  const [store] = useState(() => createStore(state));
  useLayoutEffect(() => {
    if (state) store.dispatch(loaded(state.timetable));
  }, [state]);
  useEffect(() => store.subscribe(() => saveBasket(store.getState())), []);

  return (
    <Provider store={store}>
      <Component {...pageProps} />
    </Provider>
  );
}
