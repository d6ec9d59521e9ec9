// Runs `nodetrace build` for a caller in JavaScript.
'use strict';
const { startCommand } = require('./command.js');
const { whyNotStarted } = require('./java.js');

const WITHOUT_OPPOSITE = ['force', 'quiet', 'verbose'];

/**
 * @param {[string, unknown]} option a key of nodetrace.json, and its value
 * @returns {string[]}
 */
function flagsFor([key, value]) {
  const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (value === undefined || value === null || (value === false && WITHOUT_OPPOSITE.includes(key))) return [];
  if (typeof value === 'boolean') return [value ? `--${name}` : `--no-${name}`];
  if (Array.isArray(value)) return value.map((item) => `--${name}=${key === 'accept' ? `${item.code}:${item.file}` : item}`);
  return typeof value === 'object' ? Object.entries(value).map(([from, to]) => `--${name}=${from}=${to}`) : [`--${name}=${value}`];
}

/**
 * @param {import('../out/pack.js').PackOptions} options
 * @param {string[]} properties for the JVM
 * @returns {Promise<{ manifest: import('../out/pack.js').Manifest, log: string }>}
 */
function build({ cwd, entries = [], signal, ...options }, properties) {
  return new Promise((resolve, reject) => {
    const words = ['build', '--json', ...Object.entries(options).flatMap(flagsFor), '--', ...entries];
    const java = startCommand(words, properties, { cwd, signal, stdio: ['ignore', 'pipe', 'pipe'] });
    let [printed, log] = ['', ''];
    java.stdout?.setEncoding('utf8').on('data', (text) => (printed += text));
    java.stderr?.setEncoding('utf8').on('data', (text) => (log += text));
    java.on('error', (error) => {
      const lacksFolder = cwd && !require('node:fs').existsSync(cwd);
      reject(signal?.aborted ? error : lacksFolder ? new Error(`nodetrace: there is no folder ${cwd}`) : whyNotStarted(error));
    });
    java.on('close', (status, cause) => {
      if (status === 0) resolve({ manifest: JSON.parse(printed), log });
      else reject(new Error(log.trim() || `nodetrace ended with ${cause ?? status}`));
    });
  });
}

module.exports = { build };
