import { useRouter } from "next/router";

export const getStaticProps = () => ({ props: { text: "Nothing here" } });

export default function NotFound({ text }) {
  return <button onClick={useRouter().back}>{text}</button>;
}
