import type { NextApiRequest, NextApiResponse } from "skerry";

// A real site would check a secret here, and be called by its CMS.
export default async function refresh(req: NextApiRequest, res: NextApiResponse) {
  if (req.method !== "POST") return res.status(405).end();
  await res.revalidate("/");
  res.redirect(303, "/");
}
