import { ImageResponse } from "next/og";
import Card from "../../components/card";

export default async function handler(req, res) {
  const image = new ImageResponse(<Card title="Oban" />, { width: 300, height: 100 });
  res.setHeader("content-type", "image/png");
  res.send(Buffer.from(await image.arrayBuffer()));
}
