import { createContext } from "react";

export const Tide = createContext("none");
