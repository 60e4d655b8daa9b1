import { useState } from "react";
import styled, { ThemeProvider } from "styled-components";

const Badge = styled.b``;
const Card = styled("button").attrs({ type: "button" })`
  padding-top: 1px;
  ${Badge} {
    padding-top: 2px;
  }
`;

export const getServerSideProps = () => ({ props: {} });

export default function Home() {
  const [shown, setShown] = useState(false);
  return (
    <ThemeProvider theme={{ gap: 4 }}>
      <Card id="card" onClick={() => setShown(true)}>Show {shown && <Badge>New</Badge>}</Card>
      <p id="text" css="padding-top: 3px">Text</p>
      <Card id="themed" as="a" css={`padding-top: ${({ theme }) => theme.gap}px;`}>Themed</Card>
      <p id="object" css={{ paddingTop: shown ? 6 : 5 }} />
    </ThemeProvider>
  );
}
