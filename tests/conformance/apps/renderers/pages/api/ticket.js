import { renderToBuffer } from "@react-pdf/renderer";
import Ticket from "../../components/ticket";

export default async function handler(req, res) {
  res.setHeader("content-type", "application/pdf");
  res.send(await renderToBuffer(<Ticket tide={req.query.tide} />));
}
