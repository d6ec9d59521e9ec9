const path = require('node:path');
const engines = require('@ladjs/consolidate');
engines.mustache(path.join(__dirname, 'assets/consolidate/order.html'), { item: 'tea', partials: { footer: 'footer' } }).then(console.log);
