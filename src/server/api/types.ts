/**
 * What the styles of API route have in common.
 * @module
 */
import type { RouteMatch } from "../../shared/routing/routes.ts";
import type { Visit } from "../site.ts";

/** A loaded API route. */
export type ApiRoute = (visit: Visit, match: RouteMatch) => Response | Promise<Response>;

/** The `config` export of an API route. */
export interface ApiConfig {
  runtime?: string;
  api?: {
    bodyParser?: boolean | { sizeLimit?: string | number };
    responseLimit?: boolean | string | number;
    externalResolver?: boolean;
  };
}
