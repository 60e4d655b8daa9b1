/**
 * `modularizeImports`: takes each named import of a package from a file of its own.
 * @module
 */
import { importClause } from "../../source/imports.ts";
import { problemAt, replaceRange, type Rewriting } from "../../source/module.ts";
import { nameIn } from "../../source/walk.ts";

interface Recipe {
  /** A template, or templates by a pattern for the name. */
  transform: string | Record<string, string>;
  skipDefaultConversion?: boolean;
  preventFullImport?: boolean;
}

const wordsOf = (text: string) => text.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
const HELPERS: Record<string, (text: string) => string> = {
  lowerCase: (text) => text.toLowerCase(),
  upperCase: (text) => text.toUpperCase(),
  kebabCase: (text) => wordsOf(text).join("-").toLowerCase(),
  camelCase: (text) => HELPERS.kebabCase(text).replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
};

/** Rewrites the imports that the config has a recipe for. */
export function modularizeImports(module: Rewriting): void {
  const { raw, traits } = module.project.config;
  const builtIn = traits.importsWholeLodash ? {} : { lodash: { transform: "lodash/{{member}}" } };
  const recipes = Object.entries<Recipe>({ ...raw.modularizeImports, ...builtIn });
  for (const statement of module.program.body) {
    if (statement.type !== "ImportDeclaration" || statement.importKind === "type") continue;
    const from = statement.source.value;
    const [pattern, recipe] = recipes.find(([pattern]) => whole(pattern, from)) ?? [];
    if (!recipe) continue;
    const named = statement.specifiers.filter((item) => item.type === "ImportSpecifier");
    const others = statement.specifiers.filter((item) => item.type !== "ImportSpecifier");
    if (others.length && recipe.preventFullImport) {
      throw problemAt(
        module,
        statement,
        `"modularizeImports" forbids importing all of "${from}".\nImport its members by name.`,
      );
    }
    const lines = named.filter(({ importKind }) => importKind !== "type").map(({ imported, local }) => {
      const member = nameIn(imported)!;
      const templates = typeof recipe.transform === "string" ? { ".*": recipe.transform } : recipe.transform;
      const key = Object.keys(templates).find((key) => key === "*" || whole(key, member));
      const values = {
        member: [member],
        matches: whole(pattern!, from),
        memberMatches: key !== "*" && key ? whole(key, member) : [],
      };
      const path = key === undefined ? from : fill(templates[key], values);
      const clause = recipe.skipDefaultConversion || key === undefined ? `{ ${member} as ${local.name} }` : local.name;
      return `import ${clause} from ${JSON.stringify(path)};`;
    });
    if (others.length) lines.push(`${importClause(others, module.source)}${JSON.stringify(from)};`);
    if (named.length) replaceRange(module, statement, lines.join(" "));
  }
}

function whole(pattern: string, text: string): string[] | null {
  return new RegExp(`^(?:${pattern})$`).exec(text);
}

function fill(template: string, values: Record<string, string[] | null>): string {
  return template.replace(/\{\{\s*(?:(\w+)\s+)?(\w+)(?:\.\[(\d+)\])?\s*\}\}/g, (_, helper, name, index = 0) => {
    const value = values[name]?.[index] ?? "";
    return HELPERS[helper]?.(value) ?? value;
  }).replace(/\/{2,}/g, "/");
}
