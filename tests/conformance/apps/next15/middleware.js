import { NextResponse } from "next/server";

export const config = { matcher: ["/", "/runtime", "/watched", "/closed"] };

export function middleware({ nextUrl }) {
  if (nextUrl.pathname === "/runtime") return Response.json([process.env.NEXT_RUNTIME, typeof EdgeRuntime]);
  if (nextUrl.pathname === "/closed") return NextResponse.redirect(new URL("/show", nextUrl));
  return NextResponse.next({ headers: { "x-seen": "yes" } });
}
