export default function handler(req, res) {
  res.setHeader("content-type", "text/plain").end("pong");
}
