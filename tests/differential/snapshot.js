// Writes down all that a visitor or a script could see of some containers.

/** An element's attributes in order of name, with its style as the browser has understood it. */
export function attributesOf(node) {
  return [...node.attributes].map(({ name, value, namespaceURI }) => {
    if (name === "style") value = [...node.style].sort().map((key) => `${key}:${node.style.getPropertyValue(key)}`);
    return name === "style" && !value.length ? "" : ` ${name}="${value}"${namespaceURI ?? ""}`;
  }).sort().join("");
}

/**
 * Gives the function that takes a snapshot. Nodes are numbered as they are first seen, so a snapshot also shows which
 * were kept and which of those were moved. With `joinsTexts` it does not show where one text ends and the next begins.
 */
export function watch(containers, { joinsTexts, numbersNodes }) {
  const numbers = new Map();
  const numberOf = (node) => !numbersNodes ? "" : numbers.get(node) ?? numbers.set(node, numbers.size).get(node);
  const added = new Set();
  const collect = (records) => records.forEach(({ addedNodes }) => addedNodes.forEach((node) => added.add(node)));
  const observer = new MutationObserver(collect);
  for (const container of containers) observer.observe(container, { childList: true, subtree: true });

  function describe(node) {
    if (node instanceof Comment) return "";
    if (node instanceof Text) return joinsTexts ? node.data : `#${numberOf(node)}"${node.data}"`;
    const marks = [
      numbers.has(node) && added.has(node) && "moved",
      node === document.activeElement && `focused ${node.selectionStart}-${node.selectionEnd}`,
      /input|textarea/.test(node.localName) && `value:${node.value}`,
      (node.checked || node.selected) && "on",
    ].filter(Boolean);
    const start = `<${node.localName}#${numberOf(node)}${attributesOf(node)}${marks.length ? ` [${marks}]` : ""}>`;
    return `${start}${node.localName === "textarea" ? node.defaultValue : inside(node)}</>`;
  }
  const inside = (node) => [...node.childNodes].map(describe).join("");

  return () => {
    collect(observer.takeRecords());
    const text = containers.map(inside).join(" | ");
    added.clear();
    return text;
  };
}
