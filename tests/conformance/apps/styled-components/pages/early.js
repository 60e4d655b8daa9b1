import Link from "next/link";
import styled from "styled-components";

const Home = styled(Link)`
  padding-top: 1px;
`;

export const getServerSideProps = () => ({ props: {} });

export default function Early() {
  return <Home href="/">Home</Home>;
}
