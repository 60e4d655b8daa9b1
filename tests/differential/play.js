// Plays a case on React and on our layer, and says where the two first differ.
import { RESTLESS, settle } from "./clock.js";
import { createApp } from "./app.js";
import { real, scripted } from "./input.js";
import { watch } from "./snapshot.js";

const pick = (list, index) => list[index % list.length];
let log = [];

/** React takes these in turn, so a promise that an old render waited for can let a newer one through. */
const DEFERRED_LANES = 4;
const LANE_REUSED = "React may have used a lane twice";

addEventListener("error", (event) => {
  event.preventDefault();
  log.push(`uncaught ${event.error?.stack}`);
});

function numbered(tree) {
  let id = 0;
  return JSON.parse(JSON.stringify(tree), (_, value) => value?.is ? { ...value, id: id++ } : value);
}

/**
 * React renders afresh where only the seams between texts, or the edges of a Suspense, are not the server's. We keep the
 * nodes, which show the same.
 */
function hasSameSeams(tree, serverCount) {
  const { server } = self.react;
  const [first, second] = [serverCount, 0].map((count) =>
    server.renderToString(createApp(server, { log: [] }).element(tree, count)).replace(/<\w[^>]*>/g, "<>")
  );
  const seams = (html) => [...html.matchAll(/<!--.*?-->/g)].map(({ 0: seam, index }) => seam + index).join();
  return seams(first) === seams(second);
}

/** React may call the reader of a context for a change that a nearer provider hides from it. */
function hidesProvider(value, above = []) {
  if (typeof value !== "object" || !value) return false;
  const own = value.is === "provider" ? [value.context] : [];
  return above.includes(own[0]) || Object.values(value).some((inner) => hidesProvider(inner, [...above, ...own]));
}

async function play(library, { tree, steps, logsRenders, isReal, serverCount }) {
  log = [];
  logsRenders &&= !hidesProvider(tree);
  const hydrates = serverCount !== undefined;
  const hasInput = steps.some(({ target }) => target !== undefined) || JSON.stringify(tree).includes("autoFocus");
  const hearsBrowser = JSON.stringify(tree).includes("onSelect");
  await settle(hearsBrowser);
  const stage = document.body.appendChild(document.createElement("div"));
  // Nobody is watching, and painting would take most of the time.
  stage.style.opacity = 0;
  const containers = [0, 1, 2].map(() => stage.appendChild(document.createElement("div")));
  const [container, ...portals] = containers;
  const app = createApp(library, { log, logsRenders: () => logsRenders, portals });
  const snapshot = watch(containers, {
    joinsTexts: hydrates,
    numbersNodes: !hydrates || hasSameSeams(tree, serverCount),
  });
  const input = { ...scripted, ...isReal && real };
  const options = {
    onCaughtError() {},
    onRecoverableError() {},
    onUncaughtError: ({ message }) => log.push(`the root has caught: ${message}`),
  };
  let root;
  let count = 0;

  async function record(title, act) {
    log.push(`STEP ${title}`);
    const acting = act();
    // What has happened by each of these moments shows whether an update was at once, in a microtask or in a task.
    if (acting instanceof Promise) await acting;
    else {
      log.push("returned");
      await null;
      log.push("microtask");
    }
    await settle(hearsBrowser).catch(({ message }) => log.push(message));
    // The browser takes the focus from a hidden element too, but at a time of its own choosing.
    const focused = document.activeElement;
    if (focused !== document.body && !focused.checkVisibility()) focused.blur();
    log.push(snapshot());
  }

  function take(step) {
    if (step.is === "set") {
      const setters = [...app.setters].sort(([a], [b]) => `${a}` < `${b}` ? -1 : 1).map(([, set]) => set);
      for (const { target, how } of step.targets) pick(setters, target)?.(how);
    } else if (step.is === "render") {
      const run = { flush: library.dom.flushSync, transition: library.React.startTransition }[step.how];
      const render = () => root.render(app.element(tree, step.how === "same" ? count : ++count));
      run ? run(render) : render();
    } else if (step.is === "store") {
      app.store.count++;
      for (const listener of [...app.store.listeners]) listener();
    } else if (step.is === "resolve") app.resourceFor(step.target % 3).finish();
    else {
      const node = pick(stage.querySelectorAll("[data-id]"), step.target);
      return node && input[step.is](node, step);
    }
  }

  if (hydrates) {
    const server = createApp(library.server, { log: [] });
    const html = library.server.renderToString(server.element(tree, serverCount));
    // The browser gives the focus to the server's `autofocus` only once in the life of a document.
    container.innerHTML = html.replace(/ autofocus=""/gi, "");
    log.push(snapshot());
    const { length } = log;
    await record("hydrate", () => void (root = library.client.hydrateRoot(container, app.element(tree, 0), options)));
    // React hydrates each Suspense in a commit of its own, so only the outcome can be compared.
    if (JSON.stringify(tree).includes('"suspense"')) log.splice(length, log.length - length - 1);
  } else {
    root = library.client.createRoot(container, options);
    await record("mount", () => root.render(app.element(tree, 0)));
  }
  for (const step of steps) {
    if (library === self.react && step.is === "resolve" && app.lags.count > DEFERRED_LANES) log.push(LANE_REUSED);
    // React keeps an update that changed nothing, and may later call the component for it, to no effect.
    if (step.targets?.some(({ how }) => how === "same")) logsRenders = false;
    await record(JSON.stringify(step), () => take(step));
  }
  await record("unmount", () => root.unmount());
  stage.remove();
  if (hasInput) getSelection().removeAllRanges();
  await input.reset();
  return log;
}

const LINES_BEFORE = 12;
const LINES_AFTER = 8;
const RETRIES = 3;
const ENDLESS = /Maximum update depth|React error #185/;

/** Null if the two agree, or else the lines around their first difference. */
export async function compare(given) {
  let difference = await compareOnce(given);
  // When a node moves under a real mouse, the browser tells of it at a time of its own, so a difference has to recur.
  for (let again = 0; difference && given.isReal && again < RETRIES; again++) difference = await compareOnce(given);
  return difference;
}

async function compareOnce(given) {
  const numberedCase = { ...given, tree: numbered(given.tree) };
  const expected = await play(self.react, numberedCase);
  // React can go on for ever preparing content that waits, and then there is nothing to compare with.
  if (expected.includes(RESTLESS)) return null;
  const actual = await play(self.skerry, numberedCase);
  // How many rounds React gives an endless update depends on earlier ones. Both have to stop it.
  const stop = expected.findIndex((line) => ENDLESS.test(line));
  if (stop >= 0 && actual.some((line) => ENDLESS.test(line))) {
    expected.length = actual.length = expected.findLastIndex((line, at) => at < stop && line.startsWith("STEP"));
  }
  if (expected.includes(LANE_REUSED)) expected.length = actual.length = expected.indexOf(LANE_REUSED);
  const at = [...expected, "end"].findIndex((line, index) => line !== (actual[index] ?? "end"));
  if (at < 0) return null;
  const lines = (mark, from, start, end) => from.slice(Math.max(start, 0), end).map((line) => `${mark} ${line}`);
  return [
    ...lines("      ", expected, at - LINES_BEFORE, at),
    ...lines("React ", expected, at, at + LINES_AFTER),
    ...lines("Skerry", actual, at, at + LINES_AFTER),
  ].join("\n");
}

/** The index of the first case on which the two differ, or -1. */
export async function findDifferent(cases) {
  for (const [index, given] of cases.entries()) if (await compare(given)) return index;
  return -1;
}
