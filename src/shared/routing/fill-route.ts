/**
 * Puts params into a route. It stands apart from matching because browsers need only this half.
 * @module
 */

/**
 * Returns the path of a route with these params, and deletes from `params` those that it used. A required param
 * that is missing keeps its brackets.
 * @example fillRoute("/blog/[slug]", { slug: "a b" }) // "/blog/a%20b"
 */
export function fillRoute(route: string, params: Record<string, unknown>): string {
  return route.replace(/(\/\[)?\[(?:\.{3})?([^\]/]+)\]+/g, (whole, optional, name) => {
    const value = [params[name] ?? []].flat().map((part) => encodeURIComponent(part as string)).join("/");
    delete params[name];
    return optional ? value && `/${value}` : value || whole;
  }) || "/";
}
