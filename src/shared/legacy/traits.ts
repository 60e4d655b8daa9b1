/**
 * Turns the app's Next.js version into named traits. No other file compares version numbers.
 * @module
 */

/** The newest major version, which has none of the traits. */
export const NEWEST = 16;

/** For each trait, the major version that no longer had it. */
const UNTIL = {
  /** The `url` prop is given to every page, whatever its data function. */
  alwaysHasUrlProp: 2,
  /** `getInitialProps` may be a method of the instance, and `_error` may render the built-in page. */
  hasFirstPageApi: 3,
  /** `/index` is another name for the front page. */
  indexIsFrontPage: 10,
  /** Pages get a `url` prop, and `next/app` has `Container`. */
  hasUrlProp: 11,
  /** Only a plugin could import an image, and it gave the URL. */
  imageImportIsUrl: 11,
  hasWebpack4: 11,
  /** An `Image` may leave its size to its file. */
  hasUnsizedImages: 11,
  compilesWithBabel: 12,
  /** styled-jsx renames the animations of a scoped sheet. */
  scopesKeyframes: 12,
  imageWrapperIsDiv: 12,
  /** `next/link`, `image`, `dynamic` and `app` are those of `page/legacy/`. */
  hasOldModules: 13,
  /** A link renders no anchor, and gives its `href` to its child. */
  linkLendsHref: 13,
  /** A file may name `React` without importing it. */
  suppliesReact: 13,
  /** History entries carry `idx`. */
  countsHistory: 13,
  /** `request.cookies.get` returns the value itself. */
  cookiesAreStrings: 13,
  /** `ImageResponse` is an export of `next/server`, where there is one at all. */
  ogIsInServerModule: 14,
  /** A named import of lodash loads all of it, so `chain` works. */
  importsWholeLodash: 14,
  /** The Node of its day had no `navigator`. */
  serverLacksNavigator: 15,
  /** A local font's family is a made-up name, not that of its variable. */
  hashesFontFamilies: 15,
  /** Optimised images are shown, not downloaded, when opened by themselves. */
  imagesAreInline: 15,
  /** `images` has its older defaults for sizes, qualities, lifetime and local addresses. */
  hasOldImageDefaults: 16,
  /** CSS is lowered for the browsers of 2020. */
  targetsOldBrowsers: 16,
  /** Numbers in CSS are not rounded, as Turbopack rounds them. */
  keepsCssDigits: 16,
  /** `onRequestError` says "middleware", where it later says "proxy". */
  saysMiddleware: 16,
  /** An import with no extension finds `a.js` before `a.ts`, as under webpack. */
  prefersJavaScript: 16,
  /** The `id` that a sitemap is given is no promise. */
  sitemapIdIsPlain: 16,
  /** `res.revalidate` rejects for a page with `getServerSideProps`. */
  revalidatesOnlyStaticPages: 16,
  /** A missing file under `/_next/` gets the 404 page, and not a line of text. */
  missingAssetShowsPage: 16,
  /** A browser has to revalidate an animated image of the app's. */
  animationsAreNotKept: 16,
  /** An `ImageResponse` may be cached for a year. */
  ogIsImmutable: 16,
} as const;

/** The traits that ended within a major version, each with the first release that no longer had it. */
const UNTIL_RELEASE = {
  /** A `Head` that renders again does not come to win over later ones. */
  headKeepsPlace: [12, 2],
  /** In the string of a JSX attribute, a line break and the indentation after it are one space. */
  foldsAttributeLines: [16, 3],
} as const;

/** The same for React. */
const UNTIL_REACT = {
  /** Events are listened for at the document, so a handler runs after every listener on an element. */
  listensAtDocument: 17,
  /** An update outside an event's handlers renders before the call that made it returns. */
  rendersEagerly: 18,
  /** `React.version` and the mark of an element are those of 18, by which libraries choose their ways. */
  isReact18: 19,
  hasStringRefs: 19,
  /** A function component gets what its `contextTypes` ask for as a second argument. */
  functionsHaveLegacyContext: 19,
  allowsJavascriptUrls: 19,
  /** An empty `src` or `href` is written as it is. */
  keepsEmptyUrls: 19,
  /** Titles, metas and links stay where they are rendered. */
  leavesMetadata: 19,
  /** Under `suppressHydrationWarning`, the server's text is replaced. */
  patchesText: 19,
} as const;

/** The React that an app is taken to have if it names none. */
function reactOf(next: number): number {
  return next < 10 ? 16 : next < 13 ? 17 : next < 15 ? 18 : 19;
}

/** How an old Next.js differs from the newest. Browser code reads `__SKERRY__.traits`, which the compiler folds. */
export type Traits = Record<keyof typeof UNTIL | keyof typeof UNTIL_RELEASE | keyof typeof UNTIL_REACT, boolean>;

const known: Record<string, Traits> = {};

/** The traits of a major version, by default of its last release, with that of React if the app names one. */
export function traitsOf(version: number, react = reactOf(version), minor = Infinity): Traits {
  return known[`${version}.${minor} ${react}`] ??= Object.fromEntries([
    ...Object.entries(UNTIL).map(([name, until]) => [name, version < until]),
    ...Object.entries(UNTIL_RELEASE).map(([name, until]) => [name, (version - until[0] || minor - until[1]) < 0]),
    ...Object.entries(UNTIL_REACT).map(([name, until]) => [name, react < until]),
  ]) as Traits;
}

/** The `nextVersion` that keeps a release's traits for when Next.js is no longer installed, unless it is the newest. */
export function versionToKeep(version: number, minor: number): number | string | undefined {
  const minorMatters = Object.values(UNTIL_RELEASE).some((until) => version === until[0] && minor < until[1]);
  return minorMatters ? `${version}.${minor}` : version < NEWEST ? version : undefined;
}
