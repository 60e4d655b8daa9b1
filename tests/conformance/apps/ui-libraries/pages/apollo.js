import { useState } from "react";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { ApolloProvider, useMutation, useQuery } from "@apollo/client/react";
import { getDataFromTree } from "@apollo/client/react/ssr";

const SEATS = gql`query Seats { ferry { id seats } }`;
const BOOK = gql`mutation Book { ferry { id seats } }`;

const createClient = (origin, state = {}) =>
  new ApolloClient({ link: new HttpLink({ uri: `${origin}/api/graphql` }), cache: new InMemoryCache().restore(state) });

export async function getServerSideProps({ req }) {
  const client = createClient(`http://${req.headers.host}`);
  await getDataFromTree(<ApolloProvider client={client}><Seats /></ApolloProvider>);
  return { props: { state: client.extract() } };
}

function Seats() {
  const { data } = useQuery(SEATS);
  const [book] = useMutation(BOOK);
  return <button type="button" onClick={() => book()}>{data?.ferry.seats ?? "Loading"}</button>;
}

export default function Apollo({ state }) {
  const [client] = useState(() => createClient("", state));
  return <ApolloProvider client={client}><Seats /></ApolloProvider>;
}
