// Starts the command line in a Java process of its own.
'use strict';
const { spawn } = require('node:child_process');
const { javaCommand } = require('./java.js');

/**
 * @param {string[]} words
 * @param {string[]} properties
 * @param {import('node:child_process').SpawnOptions} options
 * @returns {import('node:child_process').ChildProcess}
 */
function startCommand(words, properties, options) {
  // java.exe would expand wildcards in the arguments, so on Windows they go in a variable.
  const isWindows = process.platform === 'win32';
  const { file, args, env } = javaCommand('dev.nodetrace.npm.NpmCommand', [...properties, `-Dnodetrace.lineInEnvironment=${isWindows}`]);
  if (isWindows) env.NODETRACE_ARGUMENTS = words.map((word) => `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, '$&$&')}"`).join(' ');
  return spawn(file, isWindows ? args : [...args, ...words], { ...options, env });
}

module.exports = { startCommand };
