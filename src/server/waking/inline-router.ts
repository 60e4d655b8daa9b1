/**
 * The script of a sleeping page that has no link. It gives other code `__NEXT_DATA__` and `next.router`, and fetches
 * the loader if that router is used.
 * @module
 */
import { escapeJson } from "../../shared/document/escape.ts";

/** Shows the text of an `Image` that fails, which is transparent while it loads. */
export const INLINE_IMAGES: string = `for(let i of document.querySelectorAll("img[data-nimg]")){` +
  `let f=()=>i.style.color=="transparent"&&(i.style.color="");i.addEventListener("error",f);` +
  `i.complete&&i.currentSrc&&!i.naturalWidth&&i.decode().catch(f)}`;

/** `loader` is the URL of the loader's script. */
export function inlineRouter(loader: string): string {
  const basePath = __SKERRY__.basePath;
  return `{let d=self.__NEXT_DATA__=JSON.parse(document.getElementById("__NEXT_DATA__").text),` +
    `u=()=>location.pathname+location.search,a=u(),` +
    `m=()=>import(${escapeJson(JSON.stringify(loader))}),l=f=>(...x)=>m().then(()=>f(next.router)(...x)),` +
    // A prerendered page does not know its query. Asking for it wakes the page, which then finds it.
    `w=d.unrouted||d.prerendered&&location.search,y=v=>(w&&m().then(()=>next.router.isReady),v),` +
    `r={pathname:d.page,route:d.page,asPath:a.slice(${basePath.length})||"/",basePath:${
      escapeJson(JSON.stringify(basePath))
    },` +
    `get query(){return y(d.query)},get isReady(){return y(!w)},isFallback:!1,isPreview:!!d.isPreview,events:{}};` +
    `for(let n of"push replace prefetch back forward reload beforePopState on off".split(" "))` +
    `(n[0]=="o"?r.events:r)[n]=l(r=>r[n]||r.events[n]);` +
    // Back may change only the URL, if a router in an earlier document made the entry.
    `self.next={router:r};addEventListener("popstate",()=>next.router!=r||u()==a||location.reload())}`;
}
