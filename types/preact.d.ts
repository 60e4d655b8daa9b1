// React's types under the names that Skerry's source takes from Preact.
declare module "skerry/private/preact" {
  import type * as React from "react";

  export { Component, ComponentClass, ComponentType, Context, CSSProperties, FunctionComponent, Ref } from "react";
  export type ComponentChild = React.ReactNode;
  export type ComponentChildren = React.ReactNode;
  export type VNode<Props = unknown> = React.ReactElement<Props>;
  export type HTMLAttributes<Element> = React.HTMLAttributes<Element>;
  export type AnchorHTMLAttributes<Element> = React.AnchorHTMLAttributes<Element> & React.RefAttributes<Element>;
  export type ImgHTMLAttributes<Element> = React.ImgHTMLAttributes<Element> & React.RefAttributes<Element>;
  export type FormHTMLAttributes<Element> = React.FormHTMLAttributes<Element> & React.RefAttributes<Element>;
  export type ScriptHTMLAttributes<Element> = React.ScriptHTMLAttributes<Element>;
}
