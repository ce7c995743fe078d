// The package's own entry needs a bundler, and its bundle comes without types.
declare module "esptool-js/bundle.js" {
  export * from "esptool-js";
}
