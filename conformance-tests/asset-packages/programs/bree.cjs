const path = require('node:path');
const Bree = require('bree');
const bree = new Bree({
  root: path.join(__dirname, 'assets/jobs'),
  jobs: ['report'],
  logger: false,
  workerMessageHandler: ({ name, message }) => console.log(name, message),
});
bree.start();
