/**
 * What `preact` resolves to in a browser: Preact's elements, with our reconciler in the place of its diff. Preact changes
 * the DOM as it renders, and React's behaviour needs a render that can be thrown away.
 * @module
 */
export { cloneElement, createElement, createRef, Fragment, h, isValidElement, options, toChildArray } from "preact";
export { Component } from "../component.ts";
export { createContext } from "../context.ts";
export { createPortal } from "../portal.ts";
export { hydrate, render } from "../reconciler/roots.ts";
