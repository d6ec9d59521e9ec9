const http = require('node:http');
const errorhandler = require('errorhandler');
const handle = errorhandler({ log: false });
const server = http.createServer((request, response) => handle(new Error('out of tea'), request, response));
server.listen(0, '127.0.0.1', async () => {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`, { headers: { accept: 'text/html' } });
  const html = await response.text();
  console.log(response.status, html.match(/<title>.*<\/title>/)[0], html.includes('#stacktrace'));
  server.close();
});
