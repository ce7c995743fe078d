/** The text of the worker's script, which tools/bundles.ts supplies. */
declare module "#worker-script" {
  const text: string;
  export default text;
}
