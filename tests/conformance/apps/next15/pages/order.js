export const getServerSideProps = () => ({ props: { loaded: [...new Set(globalThis.loaded)] } });

export default function Order({ loaded }) {
  return <h1>{loaded.join()}</h1>;
}
