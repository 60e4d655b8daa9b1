import { ImageResponse } from "@vercel/og";

export const config = { runtime: "edge" };

const element = (type, props) => ({ type, props });

// The card again, with no JSX and no components.
export default function handler() {
  const title = element("b", { style: { fontSize: 40, lineHeight: 1.5, flexGrow: 1 }, children: "Oban" });
  const circle = element("circle", { cx: "5", cy: "5", r: "4", stroke: "white", strokeWidth: "2" });
  const mark = element("svg", { width: "40", height: "40", viewBox: "0 0 10 10", children: circle });
  const card = element("div", { tw: "flex w-full h-full bg-[#0a141e] text-white p-4", children: [title, mark] });
  return new ImageResponse(card, { status: 203, headers: { "Cache-Control": "max-age=60" } });
}
