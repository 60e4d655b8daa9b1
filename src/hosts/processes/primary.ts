/**
 * The primary process of `--workers`. It runs none of the app's code: it starts the processes that do, replaces one
 * that dies, and on SIGHUP replaces them all.
 * @module
 */
import type { ChildProcess } from "node:child_process";
import { withDeadline } from "../../shared/deadline.ts";
import { checkAddress } from "../listen/index.ts";
import { originOf } from "../listen/listener.ts";
import type { ServeOptions } from "../serve-options.ts";
import { SetupError } from "../setup-error.ts";
import { Channel } from "./channel.ts";
import { Keeper } from "./keeper.ts";
import type { Launch, Posting, ToPrimary, ToWorker } from "./protocol.ts";
import { REUSES_PORT, spawner, usableCores } from "./spawn.ts";

const START_MS = 120_000;
/** Longer than a process's own drain, so this ends only one that is stuck. */
const KILL_MS = 28_000;
/** A process that is busy must not hold up the one that stored a page. */
const ANNOUNCE_MS = 750;
/** The pause before a process is replaced doubles for as long as they die young. */
const RESTART_MS = { first: 100, longest: 10_000 };

interface Member {
  child: ChildProcess;
  channel: Channel<ToWorker, ToPrimary>;
  /** Gives the stamp of its build, or undefined if it ended first. */
  ready: Promise<string | undefined>;
  /** Gives how it ended. */
  ended: Promise<string>;
  stamp?: string;
  isDismissed?: boolean;
}

/** Starts the processes, and resolves when all of them listen. */
export async function supervise(options: ServeOptions, launch: Launch): Promise<void> {
  const count = options.workers === "auto" ? usableCores() : options.workers!;
  // Under SO_REUSEPORT the processes would not notice another server on the port.
  const port = await checkAddress(options);
  const primary = new Primary(count, port, spawner(launch));
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => primary.stop(signal));
  if (process.platform !== "win32") process.on("SIGHUP", () => primary.reload());
  // A log that has been closed must not end the server.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  await primary.start();
  console.log(`Skerry is ready at ${originOf({ ...options, port })}, with ${count} process${count > 1 ? "es" : ""}`);
}

class Primary {
  readonly #count: number;
  readonly #port: number;
  readonly #spawn: (posting: Posting) => ChildProcess;
  readonly #members = new Set<Member>();
  readonly #keeper = new Keeper((key, renderedAt, from) => this.#announce(key, renderedAt, from));
  /** Those that are meant to be serving. A reload puts another set in its place. */
  #serving = new Set<Member>();
  #turn: Promise<unknown> = Promise.resolve();
  #isReloadDue = false;
  #isStopping = false;

  constructor(count: number, port: number, spawn: (posting: Posting) => ChildProcess) {
    this.#count = count;
    this.#port = port;
    this.#spawn = spawn;
  }

  async start(): Promise<void> {
    if (await (this.#turn = this.#startAll())) return;
    await Promise.all([...this.#members].map(({ ended }) => ended));
    if (this.#isStopping) process.exit(0);
    throw new SetupError("A process did not start, so the server has stopped.");
  }

  /** Signals that come during a reload make one more. */
  reload(): void {
    if (this.#isReloadDue) return;
    this.#isReloadDue = true;
    this.#turn = this.#turn.then(async () => {
      this.#isReloadDue = false;
      const stamp = !this.#isStopping && await this.#startAll();
      if (stamp) console.log(`Skerry has moved to the build ${stamp}`);
      else if (!this.#isStopping) console.error("error: the new processes did not start, so the old ones go on.");
    });
  }

  async stop(signal: string): Promise<void> {
    if (this.#isStopping && signal === "SIGINT") {
      for (const { child } of this.#members) child.kill("SIGKILL");
      process.exit(130);
    }
    if (this.#isStopping) return;
    this.#isStopping = true;
    await Promise.all([...this.#members].map((member) => this.#dismiss(member, signal)));
    process.exit(0);
  }

  /** Starts a whole set, and only when all of it listens lets the one before it go. Gives the stamp of its build. */
  async #startAll(): Promise<string | undefined> {
    // The first picks the build for all, and shows a fault once.
    const fresh = [this.#startOne()];
    const stamp = await fresh[0].ready;
    while (stamp && !this.#isStopping && fresh.length < this.#count) fresh.push(this.#startOne(stamp));
    const isWhole = (await Promise.all(fresh.map(({ ready }) => ready))).every(Boolean) && !this.#isStopping;
    for (const member of isWhole ? this.#serving : fresh) this.#dismiss(member, "SIGTERM");
    if (!isWhole) return;
    this.#serving = new Set(fresh);
    for (const member of fresh) this.#keepFilled(this.#serving, member, stamp!);
    return stamp;
  }

  /** Replaces a member of a set each time that it dies, for as long as the set is the one that serves. */
  async #keepFilled(set: Set<Member>, member: Member, stamp: string): Promise<void> {
    const isWanted = () => set === this.#serving && !this.#isStopping;
    for (let pause = 0;; pause = Math.min(pause * 2 || RESTART_MS.first, RESTART_MS.longest)) {
      const began = Date.now();
      const how = await member.ended;
      set.delete(member);
      if (Date.now() - began > RESTART_MS.longest) pause = 0;
      await new Promise((resolve) => setTimeout(resolve, pause));
      if (!isWanted()) return;
      console.error(`warning: process ${member.child.pid} ended (${how}), and another takes its place.`);
      set.add(member = this.#startOne(stamp));
    }
  }

  #startOne(stamp?: string): Member {
    const child = this.#spawn({ port: this.#port, reusePort: REUSES_PORT, stamp });
    let settle: (stamp?: string) => void;
    const ready = new Promise<string | undefined>((resolve) => settle = resolve);
    const timer = setTimeout(() => child.kill("SIGKILL"), START_MS);
    ready.then(() => clearTimeout(timer));
    const ended = new Promise<string>((resolve) => {
      child.on("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
      child.on("error", (error) => child.pid || resolve(error.message));
    }).finally(() => {
      settle();
      this.#members.delete(member);
      this.#keeper.release(member);
      this.#keeper.keepOnly([...this.#members].flatMap(({ stamp }) => stamp ?? []));
    });
    const channel = new Channel<ToWorker, ToPrimary>(
      child,
      (call) => call.type === "ready" ? settle(member.stamp = call.stamp) : this.#keeper.answer(call, member),
    );
    const member: Member = { child, channel, ready, ended, stamp };
    this.#members.add(member);
    return member;
  }

  async #dismiss(member: Member, signal: string): Promise<void> {
    if (!member.isDismissed) {
      member.isDismissed = true;
      const isReplaced = !this.#isStopping && this.#serving.size > 0;
      // One that is still starting may not hear yet.
      member.ready.then(() => member.channel.ask({ type: "stop", signal, isReplaced })).catch(() => {});
    }
    await withDeadline(member.ended, KILL_MS, "Stopping").catch(() => member.child.kill("SIGKILL"));
  }

  #announce(key: string, renderedAt: number, from: object): Promise<unknown> {
    const others = [...this.#members].filter((member) => member !== from && key.startsWith(`${member.stamp}:`));
    const told = Promise.allSettled(others.map(({ channel }) => channel.ask({ type: "changed", key, renderedAt })));
    return withDeadline(told, ANNOUNCE_MS, "Announcing").catch(() => {});
  }
}
