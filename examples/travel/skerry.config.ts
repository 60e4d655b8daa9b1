// Browsers send every *.localhost name to this machine, so both markets work with no set-up.
export default {
  products: {
    de: {
      hosts: ["de.localhost"],
      settings: {
        market: "Germany",
        currency: "€",
        rate: 1,
        airport: "Hamburg",
        accent: "#0f6b7d",
      },
      regions: { aside: ["weather", "flights", "ferries"] },
    },
    ch: {
      hosts: ["ch.localhost"],
      settings: {
        market: "Switzerland",
        currency: "CHF ",
        rate: 0.94,
        airport: "Zürich",
        accent: "#b5362f",
      },
      regions: { aside: ["flights", "weather"] },
    },
  },
};
