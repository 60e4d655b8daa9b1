import { NextResponse } from "next/server";

export const config = { matcher: ["/", "/runtime", "/watched", "/closed", "/agent", "/relative"] };

const runtimeOf = (scope) => scope.EdgeRuntime;

export function middleware({ nextUrl }) {
  if (nextUrl.pathname === "/runtime") return Response.json([process.env.NEXT_RUNTIME, typeof EdgeRuntime, typeof self.crypto, runtimeOf(self)]);
  if (nextUrl.pathname === "/closed") return NextResponse.redirect(new URL("/show", nextUrl));
  if (nextUrl.pathname === "/agent") return fetch(new URL("/api/agent", nextUrl));
  if (nextUrl.pathname === "/relative") {
    try {
      return NextResponse.redirect("/show");
    } catch (error) {
      return new Response(null, { headers: { "x-error": error.message } });
    }
  }
  return NextResponse.next({ headers: { "x-seen": "yes" } });
}
