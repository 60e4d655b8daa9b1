export const getStaticProps = () => ({ props: {} });

export default function Watched() {
  return <h1>Watched</h1>;
}
