import { readFile } from 'node:fs/promises';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
await initWasm(readFile(new URL(import.meta.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
const image = new Resvg('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle r="4"/></svg>').render();
console.log(image.width, image.asPng().length);
