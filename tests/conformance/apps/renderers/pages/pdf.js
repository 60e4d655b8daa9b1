import dynamic from "next/dynamic";

const Download = dynamic(() => import("../components/download"), { ssr: false });

export default function Page() {
  return <Download />;
}
