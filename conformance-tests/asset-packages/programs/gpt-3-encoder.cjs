const { decode, encode } = require('gpt-3-encoder');
const tokens = encode('This is an example sentence.');
console.log(tokens, decode(tokens));
