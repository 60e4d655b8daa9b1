import express from "express";

export const config = { api: { bodyParser: false, externalResolver: true } };

const app = express();

app.post("/api/express/boats/:id", express.json(), (req, res) => {
  res.cookie("boat", req.params.id);
  res.status(201).json({ id: req.params.id, name: req.body.name, type: req.get("content-type") });
});

export default app;
