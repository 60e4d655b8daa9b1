module.exports = {
  i18n: {
    locales: ["de", "fr", "en", "gd"],
    defaultLocale: "en",
    domains: [{ domain: "alba.example", defaultLocale: "gd" }],
  },
};
