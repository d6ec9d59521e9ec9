const path = require('node:path');
const Piscina = require('piscina');
const pool = new Piscina({ filename: path.resolve(__dirname, 'assets/add-worker.cjs'), maxThreads: 1 });
pool.run({ a: 4, b: 6 }).then(console.log);
