import type { NextApiRequest, NextApiResponse } from "skerry";

const SKIES = ["Sunny", "Bright", "Showers", "Breezy"];

// Made-up weather that depends only on the town's name.
export default function weather(req: NextApiRequest, res: NextApiResponse) {
  const seed = String(req.query.town).length;
  res.json(
    ["Fri", "Sat", "Sun"].map((day, i) => ({
      day,
      degrees: 27 - 2 * seed + i,
      sky: SKIES[(seed + i) % 4],
    })),
  );
}
