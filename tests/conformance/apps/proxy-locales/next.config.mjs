export default {
  i18n: {
    locales: ["en", "fr", "de"],
    defaultLocale: "en",
    domains: [{ domain: "shop.en.test", defaultLocale: "en" }, { domain: "shop.de.test", defaultLocale: "de" }],
  },
  rewrites: async () => [{ source: "/find/:words*", destination: "/show/found" }],
};
