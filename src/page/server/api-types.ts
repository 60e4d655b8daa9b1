/**
 * The types of API routes written as `(req, res) => ...`.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Query } from "../../shared/routing/query.ts";
import type { Untyped } from "../../shared/config/user-config.ts";

/** What `setPreviewData` stored, or false outside preview mode. */
export type PreviewData = string | false | object | undefined;

/** Node's request, with what Next.js adds to it. */
export interface NextApiRequest extends IncomingMessage {
  /** The query string, and the route's params over it. */
  query: Query;
  cookies: Partial<Record<string, string>>;
  /** An object for JSON and forms, else text. Absent when `config.api.bodyParser` is false. */
  body: Untyped;
  draftMode?: boolean;
  preview?: boolean;
  previewData?: PreviewData;
}

/** Node's response, with the helpers that Next.js adds to it. */
export type NextApiResponse<Data = Untyped> = ServerResponse & {
  /** Sends text, bytes or a Node stream as they are, and anything else as JSON. */
  send(body: Data): void;
  json(body: Data): void;
  status(statusCode: number): NextApiResponse<Data>;
  /** Redirects, with 307 unless a status is given. */
  redirect(url: string): NextApiResponse<Data>;
  redirect(status: number, url: string): NextApiResponse<Data>;
  setDraftMode(options: { enable: boolean }): NextApiResponse<Data>;
  setPreviewData(data: object | string, options?: { maxAge?: number; path?: string }): NextApiResponse<Data>;
  clearPreviewData(options?: { path?: string }): NextApiResponse<Data>;
  /** Renders the static page at this path again. */
  revalidate(path: string, options?: { unstable_onlyGenerated?: boolean }): Promise<void>;
};

/** The default export of an API route. */
export type NextApiHandler<Data = Untyped> = (req: NextApiRequest, res: NextApiResponse<Data>) => unknown;
