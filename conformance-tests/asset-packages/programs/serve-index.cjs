const http = require('node:http');
const path = require('node:path');
const serveIndex = require('serve-index');
const index = serveIndex(path.join(__dirname, 'assets/downloads'), { icons: true });
const server = http.createServer((request, response) => index(request, response, (error) => response.end(String(error))));
server.listen(0, '127.0.0.1', async () => {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`, { headers: { accept: 'text/html' } });
  const html = await response.text();
  console.log(response.status, html.includes('notes.txt'), html.includes('data:image/png'));
  server.close();
});
