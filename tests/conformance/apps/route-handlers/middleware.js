import { headers } from "next/headers";

export const config = { matcher: "/gate" };

export async function middleware() {
  return Response.json((await headers()).get("x-boat"));
}
