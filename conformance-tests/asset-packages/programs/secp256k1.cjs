const secp256k1 = require('secp256k1/bindings');
console.log(Buffer.from(secp256k1.publicKeyCreate(Buffer.alloc(32, 1))).toString('hex'));
