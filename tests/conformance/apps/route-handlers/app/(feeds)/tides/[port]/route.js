import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";

export async function GET(request, { params }) {
  const { port } = await params;
  if (port === "atlantis") notFound();
  const jar = await cookies();
  jar.set("port", port);
  if (port === "old") redirect("/tides/new");
  await new Promise((resolve) => setTimeout(resolve, 30));
  const boat = (await headers()).get("x-boat");
  return Response.json({ boat, port: (await cookies()).get("port").value, asked: request.nextUrl.search });
}
