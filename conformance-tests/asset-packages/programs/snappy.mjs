import { compressSync, uncompressSync } from 'snappy';
const packed = compressSync('hello '.repeat(50));
console.log(packed.length, uncompressSync(packed).length);
