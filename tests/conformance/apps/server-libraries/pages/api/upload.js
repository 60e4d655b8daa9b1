import formidable from "formidable";

export const config = { api: { bodyParser: false } };

export default async function handler(req, res) {
  const [{ title }, { chart: [file] }] = await formidable({ uploadDir: ".", hashAlgorithm: "sha256" }).parse(req);
  res.json({ title, name: file.originalFilename, size: file.size, hash: file.hash });
}
