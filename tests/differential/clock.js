// Takes real time out of the page, so that a case runs quickly and the same way each time. React would otherwise hold
// a fallback for 300 ms, and break a render off after 5.

const { port1, port2 } = new MessageChannel();
const tasks = new Map();
let lastTask = 0;

performance.now = () => 1000;
self.clearTimeout = (id) => tasks.delete(id);
self.setTimeout = (run) => (tasks.set(++lastTask, run), lastTask);
self.MessageChannel = class {
  port1 = {};
  port2 = { postMessage: () => setTimeout(() => this.port1.onmessage()) };
};

/** More than any chain of promises in a case. */
const MICROTASKS = 30;
const MOST_TASKS = 500;
export const RESTLESS = "The page never comes to rest.";

async function runTasks() {
  for (let done = 0; done < MOST_TASKS; done++) {
    for (let turn = 0; turn < MICROTASKS; turn++) await null;
    const [id, run] = tasks.entries().next().value ?? [];
    if (!tasks.delete(id)) return;
    run();
  }
  throw new Error(RESTLESS);
}

/** Runs everything that has been put off. With `hearsBrowser`, that includes the events which the browser has queued. */
export async function settle(hearsBrowser) {
  await runTasks();
  if (!hearsBrowser) return;
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
  await runTasks();
}
