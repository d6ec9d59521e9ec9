#!/usr/bin/env node
// Runs the command line on this terminal, and ends as it does.
'use strict';
const { spawn } = require('node:child_process');
const { constants } = require('node:os');
const { isatty } = require('node:tty');
const { javaCommand, whyNotStarted } = require('../lib/java.js');

const { file, args, env } = javaCommand('dev.nodetrace.cli.Main', [`-Dnodetrace.terminal=${isatty(2)}`]);
const java = spawn(file, [...args, ...process.argv.slice(2)], { env, stdio: 'inherit' });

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
