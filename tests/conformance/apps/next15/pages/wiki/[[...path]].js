import { useRouter } from "next/router";

export default function Wiki() {
  return <pre>{JSON.stringify(useRouter().query)}</pre>;
}
