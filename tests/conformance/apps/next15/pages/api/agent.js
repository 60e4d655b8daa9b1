export default function agent(req, res) {
  res.json(req.headers["user-agent"]);
}
