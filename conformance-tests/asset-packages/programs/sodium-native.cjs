const sodium = require('sodium-native');
const hash = Buffer.alloc(sodium.crypto_generichash_BYTES);
sodium.crypto_generichash(hash, Buffer.from('hello'));
console.log(hash.toString('hex'));
