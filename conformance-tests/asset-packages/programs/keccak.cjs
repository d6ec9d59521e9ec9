const createKeccakHash = require('keccak/bindings');
console.log(createKeccakHash('keccak256').update('hello').digest('hex'));
