export default function sitemap() {
  return [
    { url: "https://harbour.example/", lastModified: new Date(0), changeFrequency: "daily", priority: 0.5 },
    { url: "https://harbour.example/b", alternates: { languages: { gd: "https://harbour.example/gd/b" } } },
  ];
}
