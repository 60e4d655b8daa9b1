import dynamic from "next/dynamic";

const Chart = dynamic(() => import("../components/chart"), { ssr: false });

export default function Page() {
  return <Chart />;
}
