import { sessionOf } from "../../lib/session";

export default async function handler(req, res) {
  const session = await sessionOf(req, res);
  session.visits = (session.visits ?? 0) + 1;
  await session.save();
  res.json({ visits: session.visits });
}
