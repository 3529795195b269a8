declare module 'highs/runtime' {
  /** The name under which the build copied HiGHS's Wasm file. */
  const file: string;
  export default file;
}
