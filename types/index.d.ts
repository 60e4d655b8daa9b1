// What `/// <reference types="skerry" />` brings into a project.
/// <reference types="node" />
/// <reference types="react" />
/// <reference path="./modules.d.ts" />
/// <reference path="./preact.d.ts" />
/// <reference path="./assets.d.ts" />
/// <reference path="./jsx.d.ts" />

// Each of Google's fonts is an export, and the compiler takes any name.
declare module "next/font/google";
declare module "skerry/font/google";

declare namespace NodeJS {
  interface Process {
    /** Whether the code runs in a browser. */
    readonly browser: boolean;
  }
}
