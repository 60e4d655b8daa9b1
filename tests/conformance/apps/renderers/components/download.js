import { PDFDownloadLink } from "@react-pdf/renderer";
import { useContext } from "react";
import Ticket from "./ticket";
import { Tide } from "./tide";

export default function Download() {
  const tide = useContext(Tide);
  return <PDFDownloadLink key={tide} document={<Ticket tide={tide} />}>Ticket</PDFDownloadLink>;
}
