const path = require('node:path');
const { Liquid } = require('liquidjs');
const engine = new Liquid({ root: path.resolve(__dirname, 'assets/views/'), extname: '.liquid' });
engine.renderFile('hello', { name: 'ada' }).then(console.log);
