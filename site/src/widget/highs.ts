// HiGHS, with its Wasm file found beside the widget's scripts, whatever the origin of the page.
import load from 'highs';
import wasmFile from 'highs/runtime';

export default (options: object) => load({ ...options, locateFile: () => new URL(wasmFile, import.meta.url).href });
