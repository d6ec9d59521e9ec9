import { pointFromScalar } from 'tiny-secp256k1';
console.log(Buffer.from(pointFromScalar(Buffer.alloc(32, 1))).toString('hex'));
