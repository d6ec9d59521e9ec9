const { runAsWorker } = require('synckit');
runAsWorker(async (n) => n * 2);
