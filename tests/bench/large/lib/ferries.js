const PORTS = ["Oban", "Mallaig", "Ullapool", "Tarbert", "Brodick", "Lerwick"];

export const ferries = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    from: PORTS[id % PORTS.length],
    to: PORTS[(id * 5 + 1) % PORTS.length],
    minutes: 35 + id * 7 % 180,
    stars: 3 + id % 3,
  }));
