const { DataSource } = require('loopback-datasource-juggler');
const Product = new DataSource({ connector: 'memory' }).define('Product', { name: { type: String, required: true } });
(async () => {
  await Product.create({ name: 'tea' });
  console.log(JSON.stringify(await Product.find()));
  await Product.create({}).catch((error) => console.log(error.message));
})();
