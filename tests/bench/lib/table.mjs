// Collects samples, and prints their medians.

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Gives `recorder(name)`, which makes a `record(figure, value)`, and the table of figures by name. */
export function createTable() {
  const samples = {};
  const mapValues = (object, f) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value)]));
  return {
    recorder: (name) => (figure, value) => ((samples[figure] ??= {})[name] ??= []).push(value),
    medians: () => mapValues(samples, (row) => mapValues(row, (values) => Math.round(median(values)))),
  };
}
