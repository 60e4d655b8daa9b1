import { getServerSession } from "next-auth/next";
import { SessionProvider, signIn, useSession } from "next-auth/react";
import { authOptions } from "../lib/auth";

export async function getServerSideProps({ req, res }) {
  const session = await getServerSession(req, res, authOptions);
  return { props: { name: session?.user.name ?? "Stranger" } };
}

function Status() {
  const { status, data } = useSession();
  return <p>{`${status} as ${data?.user.name}`}</p>;
}

export default function Account({ name }) {
  const enter = () => signIn("credentials", { name: "Ada", password: "lighthouse", redirect: false });
  return (
    <SessionProvider>
      <h1>{name}</h1>
      <Status />
      <button type="button" onClick={enter}>Sign in</button>
    </SessionProvider>
  );
}
