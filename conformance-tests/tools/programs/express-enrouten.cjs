const express = require('express');
const enrouten = require('express-enrouten');
const app = express();
app.use(enrouten({ directory: 'assets/express-enrouten' }));
const server = app.listen(0, '127.0.0.1', async () => {
  for (const route of ['/', '/shop/teas/assam']) console.log(await (await fetch(`http://127.0.0.1:${server.address().port}${route}`)).text());
  server.close();
});
