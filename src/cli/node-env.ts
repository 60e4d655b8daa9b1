/**
 * Sets `NODE_ENV` for a command.
 * @module
 */
import { nextSays } from "../shared/next-words.ts";

/** A value that is already set is kept, with a warning if the compiled code will not agree with it. */
export function setNodeEnv(mode: "development" | "production"): void {
  const given = process.env.NODE_ENV ||= mode;
  if (given === mode || given === "test") return;
  console.warn(
    `warning: NODE_ENV is ${
      JSON.stringify(given)
    }, but the app is compiled for "${mode}", so its packages may disagree ` +
      "with it.\nLeave NODE_ENV unset, and name the stage in a variable of your own." +
      nextSays('You are using a non-standard "NODE_ENV" value in your environment.', "non-standard-node-env"),
  );
}
