/**
 * Replaces each call of `next/font` with its result, and the import with that of the font's stylesheet.
 * @module
 */
import type { CallExpression, Node } from "oxc-parser";
import type { GoogleFontOptions, LocalFontOptions } from "../../../shared/fonts.ts";
import type { Styles } from "../../styles/index.ts";
import { describeFont, type Font } from "./font.ts";
import { loadGoogleFont } from "./google.ts";
import { loadLocalFont } from "./local.ts";
import { Problem } from "../../base/problem.ts";
import { problemAt, type SourceModule, type Transform } from "../../source/module.ts";
import { nameIn, unwrap, walk } from "../../source/walk.ts";

const SOURCE = /^(?:@?next|skerry)\/font\/(google|local)$/;

/** A build fetches a Google font once, so that both bundles have it or neither does. */
const fetchedFor = new WeakMap<Styles, Map<string, Promise<Font>>>();

/** Makes the transform. */
export function fontTransform(styles: Styles): Transform {
  const fetched = fetchedFor.get(styles) ?? new Map<string, Promise<Font>>();
  fetchedFor.set(styles, fetched);

  async function compileCall(module: SourceModule, call: CallExpression, family: string | null, name: string) {
    const options = call.arguments.length ? evaluate(module, call.arguments[0]) : {};
    try {
      if (!options || typeof options !== "object") throw new Problem("a font takes an object of options.");
      if (!family) return describeFont(await loadLocalFont(module, name, options as LocalFontOptions), options);
      const key = JSON.stringify([family, options]);
      // The dev server tries again for one that is missing.
      if (module.project.dev && module.project.missingFonts.delete(family)) fetched.delete(key);
      if (!fetched.has(key)) fetched.set(key, loadGoogleFont(module.project, family, options as GoogleFontOptions));
      return describeFont(await fetched.get(key)!, options);
    } catch (error) {
      throw error instanceof Problem && !error.place ? problemAt(module, call, error.reason) : error;
    }
  }

  return async (module) => {
    for (const statement of module.program.body) {
      if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
      const kind = SOURCE.exec(statement.source.value)?.[1];
      if (!kind) continue;
      // The family that each imported name stands for, or null for the local loader.
      const families = new Map<string, string | null>();
      for (const specifier of statement.specifiers) {
        if (kind === "google" && specifier.type !== "ImportSpecifier") {
          throw problemAt(
            module,
            specifier,
            'import each font by name.\nWrite: import { Inter } from "next/font/google".',
          );
        }
        const imported = specifier.type === "ImportSpecifier" ? nameIn(specifier.imported)! : "";
        families.set(specifier.local.name, kind === "google" ? imported.replaceAll("_", " ") : null);
      }

      const imports: Promise<string>[] = [];
      walk(module.program, (node, parent) => {
        const family = node.type === "CallExpression" ? families.get(nameIn(node.callee) ?? "") : undefined;
        if (node.type !== "CallExpression" || family === undefined) return;
        const name = parent?.type === "VariableDeclarator" && nameIn(parent.id) || "font";
        imports.push(
          compileCall(module, node, family, name).then(({ value, ...stylesheet }) => {
            module.edit.overwrite(node.start, node.end, `(${JSON.stringify(value)})`);
            return `import "${styles.generate(stylesheet)}";`;
          }),
        );
      });
      module.edit.overwrite(statement.start, statement.end, (await Promise.all(imports)).join("") || ";");
    }
  };
}

function evaluate(module: SourceModule, wrapped: Node): unknown {
  const node = unwrap(wrapped);
  if (node.type === "Literal") return node.value;
  if (node.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0].value.cooked;
  if (node.type === "ArrayExpression") return node.elements.map((element) => evaluate(module, element ?? node));
  if (
    node.type === "ObjectExpression" && node.properties.every((entry) => entry.type === "Property" && !entry.computed)
  ) {
    const properties = node.properties.filter((entry) => entry.type === "Property");
    return Object.fromEntries(properties.map(({ key, value }) => [nameIn(key), evaluate(module, value)]));
  }
  throw problemAt(
    module,
    node,
    "a font's options are read when the app is built, so they cannot be computed.\nWrite the value out here.",
  );
}
