const workerFarm = require('worker-farm');
const workers = workerFarm(require.resolve('./assets/farm-child.cjs'));
workers('tea', (error, output) => {
  if (error) throw error;
  console.log(output);
  workerFarm.end(workers);
});
