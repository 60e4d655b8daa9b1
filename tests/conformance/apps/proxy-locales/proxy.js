import { NextResponse, userAgent } from "next/server";

export function proxy(request) {
  const url = request.nextUrl.clone();
  const { locale, defaultLocale, pathname } = url;
  if (pathname === "/tell") {
    const browser = userAgent(request).browser.name ?? null;
    return NextResponse.json({ url: request.url, locale, defaultLocale, pathname, browser });
  }
  if (pathname === "/leave") {
    url.pathname = "/show/left";
    return NextResponse.redirect(url);
  }
  if (pathname === "/alias") {
    url.pathname = "/show/alias";
    url.locale = url.searchParams.get("locale") ?? locale;
    return NextResponse.rewrite(url);
  }
  if (pathname === "/fresh") return NextResponse.rewrite(new URL("/show/fresh?b=2", request.url));

  const response = NextResponse.next({ headers: { "x-passed": "yes" } });
  response.cookies.set("proxy", "1");
  return response;
}
