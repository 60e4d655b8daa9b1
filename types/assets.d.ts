// What importing a file that is no code gives.

declare module "*.module.css" {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module "*.module.scss" {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module "*.module.sass" {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module "*.module.less" {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module "*.module.styl" {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module "*.css" {}
declare module "*.scss" {}
declare module "*.sass" {}
declare module "*.less" {}
declare module "*.styl" {}

declare module "*.png" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.jpg" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.jpeg" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.gif" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.webp" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.avif" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.ico" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

declare module "*.bmp" {
  const image: import("skerry/image").StaticImageData;
  export default image;
}

// A loader may turn an SVG file into a component instead, so its type is left open.
declare module "*.svg";

declare module "*.woff" {
  const url: string;
  export default url;
}

declare module "*.woff2" {
  const url: string;
  export default url;
}

declare module "*.ttf" {
  const url: string;
  export default url;
}

declare module "*.otf" {
  const url: string;
  export default url;
}

declare module "*.mp4" {
  const url: string;
  export default url;
}

declare module "*.webm" {
  const url: string;
  export default url;
}

declare module "*.ogg" {
  const url: string;
  export default url;
}

declare module "*.mp3" {
  const url: string;
  export default url;
}

declare module "*.wav" {
  const url: string;
  export default url;
}

declare module "*.pdf" {
  const url: string;
  export default url;
}

declare module "*.mdx" {
  const Content: import("react").ComponentType<Record<string, unknown>>;
  export default Content;
}
