#!/usr/bin/env node
// Runs the command line on this terminal, and ends as it does.
'use strict';
const { constants } = require('node:os');
const { isatty } = require('node:tty');
const { startCommand } = require('../lib/command.js');
const { whyNotStarted } = require('../lib/java.js');

process.on('uncaughtException', (error) => {
  console.error(error.message);
  process.exit(1);
});

// npx and `npm run` say in this variable what they started.
const isStartedByNpm = /^["']?nodetrace\b/.test(process.env.npm_lifecycle_script ?? '');
const properties = [`-Dnodetrace.terminal=${isatty(2)}`, `-Dnodetrace.npm=${isStartedByNpm}`];
const java = startCommand(process.argv.slice(2), properties, { stdio: 'inherit' });

for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => java.kill(signal));
}
java.on('error', (error) => {
  console.error(whyNotStarted(error).message);
  process.exitCode = 1;
});
java.on('exit', (status, signal) => {
  process.exitCode = signal ? 128 + constants.signals[signal] : (status ?? 1);
});
