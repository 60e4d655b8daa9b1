if (typeof window === "undefined") import("../mocks");

export const getServerSideProps = () => ({ props: { isMocked: !!globalThis.isMocked } });

export default function Mocked({ isMocked }) {
  return <h1>{String(isMocked)}</h1>;
}
