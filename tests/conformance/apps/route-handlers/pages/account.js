import { auth } from "../auth";

export const getServerSideProps = async (context) => ({ props: { name: (await auth(context))?.user.name ?? "nobody" } });

export default function Account({ name }) {
  return <h1>{name}</h1>;
}
