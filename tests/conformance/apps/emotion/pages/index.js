import styled from "@emotion/styled";

const Badge = styled.b``;
const Note = styled("i", { shouldForwardProp: (name) => name !== "title" })``;
const Card = styled("p")`
  ${Badge}, ${Note} {
    padding-top: 2px;
  }
`;

export default function Home() {
  return (
    <main css={{ paddingTop: 1 }}>
      <Card><Badge>New</Badge><Note title="Dropped">Note</Note></Card>
    </main>
  );
}
