export const getStaticProps = ({ draftMode }) => ({ props: { text: draftMode ? "Draft" : "Published" } });

export default function Notice({ text }) {
  return <h1>{text}</h1>;
}
