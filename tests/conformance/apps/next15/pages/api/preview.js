export default function preview(_req, res) {
  res.setPreviewData({}, { maxAge: "60" }).end();
}
