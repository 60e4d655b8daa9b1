/**
 * The script of the treemap's page.
 * @module
 */
import { element } from "../../dev/browser/shadow.ts";
import type { Part, Report } from "./report.ts";
import { type Box, squarify } from "./squarify.ts";

type Route = Report["routes"][number];

const HEADING_PX = 22;
const HINT = "Areas are minified sizes. Point at a tile to see its file.";

const byId = (id: string) => document.getElementById(id)!;
const report: Report = JSON.parse(byId("report").textContent!);
const withLater = byId("later") as HTMLInputElement;

function sum<T>(items: T[], sizeOf: (item: T) => number): number {
  return items.reduce((total, item) => total + sizeOf(item), 0);
}

function gzipped(chunks: string[]): number {
  return sum(chunks, (name) => report.chunks[name].gzipped);
}

function size(bytes: number): string {
  return bytes && bytes < 1000 ? `${bytes} B` : `${bytes ? (bytes / 1000).toFixed(1) : 0} kB`;
}

function placed(tile: HTMLElement, { x, y, width, height }: Box): HTMLElement {
  Object.assign(tile.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  return tile;
}

function drawRoutes(routes: Route[], chosen: Route): void {
  const largest = gzipped(routes[0].first) || 1;
  byId("routes").replaceChildren(...routes.map((route) => {
    const link = element(
      "a",
      { href: `#${encodeURIComponent(route.route)}`, ariaCurrent: String(route == chosen) },
      element("span", "name", route.route),
      element("span", "soft", size(gzipped(route.first))),
    );
    link.style.setProperty("--share", `${100 * gzipped(route.first) / largest}%`);
    return link;
  }));
}

function drawGroup(parts: Part[], box: Box, total: number): HTMLElement {
  const { owner, group } = parts[0];
  const top = box.height > 2 * HEADING_PX && box.width > 50 ? HEADING_PX : 2;
  const inner = { x: 2, y: top, width: Math.max(box.width - 6, 1), height: Math.max(box.height - top - 4, 1) };
  const tiles = squarify(parts.map(({ bytes }) => bytes), inner).map((place, index) => {
    const { name, bytes } = parts[index];
    const text = `${group.replace(/\/$/, "")}/${name}: ${size(bytes)}, ${(100 * bytes / total).toFixed(1)}%`;
    const tile = element(
      "div",
      { className: "file", title: text, onpointerenter: () => byId("detail").textContent = text },
      place.width > 48 && place.height > 22 && element("span", "name", name.replace(/^.*\/(?!index\.)/, "")),
      place.width > 48 && place.height > 40 && element("span", "size", size(bytes)),
    );
    return placed(tile, place);
  });
  const heading = top > 2 && element("div", "heading name", `${group} ${size(sum(parts, ({ bytes }) => bytes))}`);
  return placed(element("div", `group ${owner}`, heading, ...tiles), box);
}

function draw(): void {
  const routes = [...report.routes].sort((a, b) => gzipped(b.first) - gzipped(a.first));
  const route = routes.find(({ route }) => `#${encodeURIComponent(route)}` == location.hash) ??
    routes.find(({ route }) => !/^\/(404|500)$/.test(route)) ?? routes[0];
  const chunks = [...route.first, ...withLater.checked ? route.later : []];
  const parts = chunks.flatMap((name) => report.chunks[name].parts).sort((a, b) => b.bytes - a.bytes);
  const bytesOf = (some: Part[]) => sum(some, ({ bytes }) => bytes);
  const total = bytesOf(parts);
  const groups = [...new Set(parts.map(({ group }) => group))]
    .map((name) => parts.filter(({ group }) => group == name)).sort((a, b) => bytesOf(b) - bytesOf(a));

  drawRoutes(routes, route);
  byId("route").textContent = route.route;
  byId("facts").textContent = `${size(gzipped(chunks))} gzipped · ${size(total)} minified · hydrate: ${route.mode}`;
  byId("detail").textContent = HINT;
  byId("later-size").textContent = size(gzipped(route.later));
  withLater.parentElement!.hidden = !route.later.length;
  const map = byId("map");
  const boxes = squarify(groups.map(bytesOf), { x: 0, y: 0, width: map.clientWidth, height: map.clientHeight });
  map.replaceChildren(...groups.map((group, index) => drawGroup(group, boxes[index], total)));
  if (!parts.length) map.append(element("p", "empty", "This route sends no JavaScript."));
}

addEventListener("hashchange", draw);
addEventListener("resize", draw);
withLater.onchange = draw;
draw();
