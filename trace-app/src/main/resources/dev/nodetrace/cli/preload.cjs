// `nodetrace check` preloads this file into every Node process and thread of the user's command.
// The files in preload/ then record what the program uses, without changing what it does.
'use strict';
const fs = require('fs');
const Module = require('module');
const path = require('path');

const logFile = path.join(__dirname, 'loads.jsonl');

if (process.permission && !process.permission.has('fs.write', logFile)) {
  // Standard error is the only way left to reach `check`, which looks for this line.
  fs.writeSync(2, 'nodetrace: --permission keeps check from watching this process\n');
} else {
  require('./preload/log.cjs').openLog(logFile);
  require('./preload/files.cjs').watchFiles();
  require('./preload/children.cjs').watchChildren(__filename, logFile);
  const { trial } = require('./preload/trial.cjs');
  if (trial) {
    require('./preload/services.cjs').watchServices();
    require('./preload/checkout.cjs').keepOutOfCheckout(trial);
  }
  require('./preload/requires.cjs').watchRequires();
  require('./preload/imports.cjs').watchImports();
  // This makes `import { readFile } from 'fs'` give the watched function too.
  Module.syncBuiltinESMExports();
}
