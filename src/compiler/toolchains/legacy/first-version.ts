/**
 * Pages as Next.js 1 had them: `getInitialProps` may be a method of the instance and is told `isServer`, and `_error`
 * is given its `statusCode`.
 * @module
 */
import { ownFile } from "../../base/paths.ts";
import type { Rewriting } from "../../source/module.ts";
import { declaredNames } from "../../source/scope.ts";
import { nameIn, walk } from "../../source/walk.ts";

/** Rewrites both to their later forms. */
export function adaptFirstVersion({ program, edit, source, file, project }: Rewriting): void {
  walk(program, (node) => {
    if (node.type !== "MethodDefinition" || node.static || nameIn(node.key) !== "getInitialProps") return;
    const context = `{ isServer: typeof window === "undefined", ...context }`;
    edit.appendLeft(
      node.start,
      `static getInitialProps(context) { return this.prototype.getInitialProps(${context}); } `,
    );
  });

  const exported = program.body.find((statement) => statement.type === "ExportDefaultDeclaration");
  if (!exported || file !== project.files.pages["/_error"] || source.includes("getInitialProps")) return;
  const [own] = declaredNames(exported);
  const name = own ?? "__ErrorPage";
  if (!own) {
    edit.update(exported.start, exported.declaration.start, `const ${name} = `).append(`\nexport default ${name};`);
  }
  edit.append(`\nimport __BuiltIn from ${JSON.stringify(ownFile("page/error.ts"))};`);
  edit.append(`\n${name}.getInitialProps = __BuiltIn.getInitialProps;`);
}
