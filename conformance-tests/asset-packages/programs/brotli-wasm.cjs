const brotli = require('brotli-wasm');
const packed = brotli.compress(Buffer.from('hello '.repeat(50)));
console.log(packed.length, brotli.decompress(packed).length);
