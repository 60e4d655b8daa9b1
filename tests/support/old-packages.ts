/**
 * The packages of the tests of old apps. They are one set, so that they are installed once.
 * @module
 */

export const OLD_PACKAGES = {
  "@babel/core": "^7.26.0",
  "@babel/plugin-proposal-decorators": "^7.25.0",
  "@babel/plugin-transform-class-properties": "^7.25.0",
  "@babel/preset-flow": "^7.25.0",
  "@next/mdx": "15.5.4",
  "@mdx-js/loader": "^3.1.0",
  "amphtml-validator": "1.0.38",
  "babel-plugin-macros": "^3.1.0",
  express: "^4.21.0",
  koa: "^2.15.0",
  "next-compose-plugins": "2.2.1",
  "next-images": "1.8.5",
  "next-routes": "1.4.2",
  react: "16.14.0",
};
