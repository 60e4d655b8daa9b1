import { useContext } from "react";
import { Tide } from "../components/tide";

export const getServerSideProps = () => ({ props: {} });

export default function Page() {
  return <h1>{useContext(Tide)}</h1>;
}
