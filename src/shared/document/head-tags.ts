/**
 * Decides which of the tags given to `Head` end up in the document.
 * @module
 */

/** As much of an element as matters here. */
export interface HeadTag {
  type: unknown;
  key?: unknown;
  props: Record<string, unknown>;
}

/** Keeps the last title, the last base, the last meta of each name and the last tag of each key. */
export function uniqueTags<T extends HeadTag>(tags: T[]): T[] {
  const seen = new Set<string>();
  const isNew = (name: string) => seen.size < seen.add(name).size;
  return [...tags].reverse().filter(({ type, key, props }) => {
    let keep = key == null || isNew(`key ${key}`);
    if (type == "title" || type == "base") keep = isNew(`${type}`) && keep;
    if (type == "meta") {
      if (props.charSet) keep = isNew("charSet") && keep;
      for (const field of ["name", "httpEquiv", "itemProp"]) {
        // Metas may share a name when they have keys, as two theme colours do.
        if (props[field] != null) {
          keep = (isNew(`${field} ${props[field]}`) || (field == "name" && key != null)) && keep;
        }
      }
    }
    return keep;
  }).reverse();
}
