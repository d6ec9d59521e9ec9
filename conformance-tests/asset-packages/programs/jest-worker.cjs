const { Worker } = require('jest-worker');
const worker = new Worker(require.resolve('./assets/greet-worker.cjs'), { numWorkers: 1 });
worker.greet('Ada').then(console.log).then(() => worker.end());
