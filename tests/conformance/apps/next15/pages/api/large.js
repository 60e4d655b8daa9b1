export const config = { api: { responseLimit: "1mb" } };

export default function large(req, res) {
  res.write("x".repeat(2 ** 20));
  res.end("x");
}
