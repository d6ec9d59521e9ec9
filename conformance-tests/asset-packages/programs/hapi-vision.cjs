const Hapi = require('@hapi/hapi');
async function main() {
  const server = Hapi.server();
  await server.register(require('@hapi/vision'));
  server.views({ engines: { html: require('handlebars') }, relativeTo: __dirname, path: 'assets/templates' });
  server.route({ method: 'GET', path: '/', handler: (request, h) => h.view('index', { name: 'Ada' }) });
  console.log((await server.inject('/')).payload);
}
main();
