import language from "../../language";

export default function answer(_req, res) {
  res.json({ language });
}
