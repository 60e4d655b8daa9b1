import { ImageResponse } from "next/og";
import Card from "../../components/card";

export const config = { runtime: "edge" };

export default (request) => new ImageResponse(<Card title={request.nextUrl.searchParams.get("title")} />);
