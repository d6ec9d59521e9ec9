const { createSyncFn } = require('synckit');
const double = createSyncFn(require.resolve('./assets/double-worker.cjs'), { timeout: 30_000 });
console.log(double(21));
