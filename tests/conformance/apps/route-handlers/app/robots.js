export default function robots() {
  return {
    rules: [{ userAgent: ["gull", "tern"], disallow: "/" }, { userAgent: "*", allow: "/", crawlDelay: 2 }],
    sitemap: "https://harbour.example/sitemap.xml",
  };
}
