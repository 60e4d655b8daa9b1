/**
 * Everything that is known to work the same with no code in the browser. Whatever is not listed here makes a page
 * hydrate: a dead button is far worse than 12 KB.
 * @module
 */

function words(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Syntax. It leaves out classes, `this`, `await`, `import()` and `import.meta`. */
export const SAFE_SYNTAX: Set<string> = words(`
  Program ImportDeclaration ExportNamedDeclaration ExportDefaultDeclaration ExportAllDeclaration ExportSpecifier
  VariableDeclaration VariableDeclarator FunctionDeclaration FunctionExpression ArrowFunctionExpression
  BlockStatement ExpressionStatement EmptyStatement ReturnStatement IfStatement SwitchStatement SwitchCase
  ForStatement ForOfStatement ForInStatement WhileStatement BreakStatement ContinueStatement ThrowStatement
  Identifier Literal TemplateLiteral TemplateElement TaggedTemplateExpression ArrayExpression ObjectExpression Property
  SpreadElement RestElement ObjectPattern ArrayPattern AssignmentPattern MemberExpression ChainExpression
  CallExpression NewExpression UnaryExpression UpdateExpression BinaryExpression LogicalExpression
  ConditionalExpression AssignmentExpression SequenceExpression
  JSXElement JSXFragment JSXOpeningElement JSXClosingElement JSXOpeningFragment JSXClosingFragment JSXAttribute
  JSXSpreadAttribute JSXIdentifier JSXMemberExpression JSXExpressionContainer JSXEmptyExpression JSXText
  TSAsExpression TSSatisfiesExpression TSNonNullExpression TSEnumDeclaration TSEnumBody TSEnumMember
`);

/** Globals that may be used in any way. */
export const SAFE_GLOBALS: Set<string> = words(`
  undefined NaN Infinity String Number Boolean BigInt Array Map Set RegExp Error TypeError URL URLSearchParams JSON
  parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent decodeURI decodeURIComponent
`);

/** Globals of which only some members are safe. */
export const SAFE_MEMBERS: Record<string, Set<string>> = {
  Math: words("abs ceil floor round trunc sign min max pow sqrt log log10 log2 sin cos hypot PI E"),
  Object: words("keys values entries freeze hasOwn groupBy"),
  process: words("env"),
};

/** Methods that change their object, which is safe only for one that the render made itself. */
export const MUTATING_METHODS: Set<string> = words(
  "push unshift pop shift splice sort reverse fill set add append delete",
);

/** Methods that may be called. None reads the clock, the time zone or the locale, or can make up a prop's name. */
export const SAFE_METHODS: Set<string> = new Set([
  ...MUTATING_METHODS,
  ...words(`
    map flatMap flat filter find findLast findIndex some every reduce forEach slice concat join includes indexOf
    lastIndexOf at from of isArray keys values entries has get toSorted toReversed toArray count only
    split trim trimStart trimEnd toUpperCase toLowerCase startsWith endsWith replace replaceAll padStart padEnd repeat
    substring substr charAt match matchAll test normalize toString toFixed toPrecision isInteger isFinite isNaN
    stringify parse toISOString getTime getUTCFullYear getUTCMonth getUTCDate getLayout resolve global
  `),
]);

const REACT = words(`
  Fragment StrictMode Suspense Children memo forwardRef createElement cloneElement isValidElement
  use useId useMemo useCallback
`);
const DEFAULT = words("default");

/** The exports of modules that are not the app's. A module that maps to `true` is safe as a whole. */
export const SAFE_IMPORTS: Record<string, Set<string> | true> = {
  "react": REACT,
  "preact": words("Fragment h createElement"),
  "next/head": DEFAULT,
  "next/link": DEFAULT,
  "next/image": DEFAULT,
  "next/legacy/image": DEFAULT,
  "next/error": DEFAULT,
  "next/router": words("useRouter"),
  "next/widget": words("defineWidget Region useProduct"),
  "next/font/google": true,
  "next/font/local": true,
  "styled-jsx/css": true,
  "clsx": true,
  "classnames": true,
  "tailwind-merge": true,
  "prop-types": true,
};

/** What the server knows of the router as well as a browser does. It knows `query` too, but only per request. */
export const SAFE_ROUTER_FIELDS: Set<string> = words("pathname route basePath locale locales defaultLocale");

/** Names that, as a prop, a key or a string, may end up on an element and give it behaviour. */
export const BEHAVIOUR = /^(on[A-Z].*|ref|css|shallow|suppressHydrationWarning|getInitialProps)$/;
