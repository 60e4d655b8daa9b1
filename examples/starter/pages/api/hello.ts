import type { NextApiRequest, NextApiResponse } from "skerry";

export default function hello(request: NextApiRequest, response: NextApiResponse<{ greeting: string }>) {
  response.json({ greeting: `Hello, ${request.query.name ?? "sailor"}` });
}
