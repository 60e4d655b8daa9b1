import { useSelector } from "react-redux";
import dynamic from "skerry/dynamic";
import Head from "skerry/head";
import Link from "skerry/link";
import { Sailing } from "../components/sailing.jsx";
import { PORTS, SAILINGS } from "../data/sailings.js";
import { added, createStore, loaded } from "../store/index.js";

const Basket = dynamic(() => import("../components/basket.jsx"));

export function getServerSideProps({ query, req }) {
  const store = createStore();
  const port = PORTS.includes(query.from) ? query.from : PORTS[0];
  store.dispatch(
    loaded({
      port,
      ports: PORTS,
      sailings: SAILINGS.filter(({ from }) => from === port),
    }),
  );
  for (const id of req.cookies.basket?.split(".") ?? []) {
    const sailing = SAILINGS.find((sailing) => sailing.id === id);
    if (sailing) store.dispatch(added(sailing));
  }
  return { props: { state: store.getState() } };
}

export default function Timetable() {
  const { port, ports, sailings } = useSelector((state) => state.timetable);
  const hasTickets = useSelector((state) => state.basket.length > 0);
  return (
    <>
      <Head>
        <title>{`Ferries from ${port}`}</title>
      </Head>
      <header>
        <p>Western Isles Ferries</p>
        <h1>Today from {port}</h1>
        <nav aria-label="Ports">
          {ports.map((name) => (
            <Link
              key={name}
              href={`/?from=${name}`}
              aria-current={name === port ? "page" : undefined}
            >
              {name}
            </Link>
          ))}
        </nav>
      </header>
      <main>
        <ul>
          {sailings.map((sailing) => <Sailing key={sailing.id} sailing={sailing} />)}
        </ul>
        <aside aria-live="polite">
          <h2>Your tickets</h2>
          {hasTickets ? <Basket /> : <p>Add a sailing to begin.</p>}
        </aside>
      </main>
    </>
  );
}
