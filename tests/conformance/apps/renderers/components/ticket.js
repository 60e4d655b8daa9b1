import { Document, Page, Text } from "@react-pdf/renderer";
import { useContext, useMemo } from "react";
import { Tide } from "./tide";

function Sheets() {
  const tide = useContext(Tide);
  const ports = useMemo(() => tide === "low" ? ["Oban"] : ["Oban", "Wick", "Uig"], [tide]);
  return ports.map((port) => <Page key={port}><Text>{port}</Text></Page>);
}

export default function Ticket({ tide }) {
  return <Document><Tide.Provider value={tide}><Sheets /></Tide.Provider></Document>;
}
