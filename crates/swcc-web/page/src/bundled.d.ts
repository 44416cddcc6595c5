// The bundler gives these files as text.

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "*.ags" {
  const text: string;
  export default text;
}
