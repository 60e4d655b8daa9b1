import "../first";

export { default } from "next/document";
