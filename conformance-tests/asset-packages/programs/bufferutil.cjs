const bufferUtil = require('bufferutil');
const data = Buffer.from('hello');
bufferUtil.unmask(data, Buffer.from([1, 2, 3, 4]));
console.log(data.toString('hex'), String(bufferUtil.unmask).includes('native code'));
