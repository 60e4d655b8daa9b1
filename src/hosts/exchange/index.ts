/**
 * Node's `req` and `res` over a web `Request`, the same on every runtime.
 * @module
 */
import type { Exchange, Visit } from "../../server/site.ts";
import { NodeRequest } from "./request.ts";
import { NodeResponse } from "./response.ts";

class WebExchange {
  req: NodeRequest;
  res: NodeResponse;
  onResponse: Exchange["onResponse"];

  constructor(visit: Visit) {
    this.req = new NodeRequest(visit);
    this.res = new NodeResponse(visit, this.req);
  }

  get response(): Exchange["response"] {
    return this.res.webResponse();
  }

  answered(status: number): void {
    this.res.answered(status);
  }
}

/** Makes `req` and `res` for a visit. Neither builds a stream until the app uses it as one. */
export function createExchange(visit: Visit): Exchange {
  return new WebExchange(visit) as unknown as Exchange;
}
