const protobuf = require('protobufjs');
protobuf.load(`${__dirname}/assets/protos/order.proto`, (error, root) => {
  if (error) throw error;
  const Order = root.lookupType('shop.Order');
  console.log(Order.encode(Order.create({ items: [{ name: 'tea' }] })).finish().toString('hex'));
});
