/**
 * `styled-jsx`: collecting styles by hand, for a render of the app's own such as an email. Pages need none of this.
 * @module
 */
import { type ComponentChildren, h, type VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { RegistryContext } from "./style.ts";

export { default as style } from "./style.ts";

/** The CSS that was rendered below a `StyleRegistry` on the server, by tag id. */
export class Registry extends Map<string, string> {
  /** The style tags. */
  styles({ nonce }: { nonce?: string } = {}): VNode[] {
    return [...this].map(([id, __html]) =>
      h("style", { id, key: id, nonce, dangerouslySetInnerHTML: { __html } }) as VNode
    );
  }

  /** Forgets all styles. */
  flush(): void {
    this.clear();
  }
}

/** Makes an empty registry. */
export function createStyleRegistry(): Registry {
  return new Registry();
}

/** The nearest registry. */
export function useStyleRegistry(): Registry | null {
  return useContext(RegistryContext) as Registry | null;
}

/** Collects the styles of its children in `registry`. Without one, they go to the page as usual. */
export function StyleRegistry(props: { registry?: Registry; children?: ComponentChildren }): ComponentChildren {
  const outer = useStyleRegistry();
  const [own] = useState(props.registry);
  return h(RegistryContext.Provider, { value: outer ?? own ?? null }, props.children);
}
