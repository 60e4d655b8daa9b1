import { getIronSession } from "iron-session";

const options = { cookieName: "visits", password: "a made-up password of at least 32 characters" };

export const sessionOf = (req, res) => getIronSession(req, res, options);
