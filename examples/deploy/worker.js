// The entry for Cloudflare Workers. Run `skerry build --target worker` first.
import site from "./.skerry/worker/worker.js";

// The built worker can be deployed as it is. An entry of your own can add handlers, or answer ahead of the site.
export default {
  fetch(request, env, context) {
    if (new URL(request.url).pathname === "/healthz") return new Response("ok");
    return site.fetch(request, env, context);
  },
};
