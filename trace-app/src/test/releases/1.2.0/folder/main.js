const fs = require('fs');
require('#mode');
require('./lang/' + process.argv[2]);
fs.readFileSync(__dirname + '/note.txt');
if (process.platform === 'win32') require('./lib/windows');
if (process.env.STAGE === 'test') require('./lib/testing');
try {
  require('not-installed');
} catch {}
