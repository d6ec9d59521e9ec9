const path = require('node:path');
const avro = require('avsc');
avro.assembleProtocol(path.join(__dirname, 'assets/avro/shop.avdl'), (error, protocol) => {
  if (error) throw error;
  console.log(avro.Service.forProtocol(protocol).type('Item').toBuffer({ name: 'tea' }).toString('hex'));
});
