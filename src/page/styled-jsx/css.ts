/**
 * `styled-jsx/css`. The compiler replaces each tagged template with its result, so these run only where it could not.
 * @module
 */
import type { VNode } from "preact";

type Tag<Result> = (parts: TemplateStringsArray, ...values: unknown[]) => Result;

function uncompiled(): never {
  throw new Error(
    "A styled-jsx/css template was not compiled. Import the tag with an import statement in the file that uses it, " +
      'and list a package that does so in "transpilePackages".',
  );
}

/** CSS for `<style jsx global>`. */
export const global: Tag<string> = uncompiled;

/** A class and its styles, for a component that `<style jsx>` does not reach. */
export const resolve: Tag<{ className: string; styles: VNode }> = uncompiled;

/** CSS for `<style jsx>`. */
const css: Tag<string> & { global: typeof global; resolve: typeof resolve } = /* @__PURE__ */ Object.assign(
  () => uncompiled(),
  { global, resolve },
);

export default css;
