import * as esbuild from 'esbuild-wasm';
console.log((await esbuild.transform('let n: number = 1 + 2', { loader: 'ts', minify: true })).code);
