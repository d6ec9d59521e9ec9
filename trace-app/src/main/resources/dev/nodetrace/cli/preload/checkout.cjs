// A build may write the checkout's own path into the program. Such a path is led to the output, so
// that the run neither changes the checkout nor finds there what the output lacks.
'use strict';
const fs = require('fs');
const path = require('path');
const { fileCaller } = require('./callers.cjs');
const { append } = require('./log.cjs');
const { toPath } = require('./paths.cjs');
const { isInOutput, isWithin } = require('./trial.cjs');
const { watch } = require('./watch.cjs');

const WITH_ONE_PATH = [
  'access', 'appendFile', 'chmod', 'chown', 'createReadStream', 'createWriteStream', 'exists', 'lchown', 'lstat',
  'lutimes', 'mkdir', 'mkdtemp', 'open', 'openAsBlob', 'opendir', 'readFile', 'readdir', 'readlink', 'realpath', 'rm',
  'rmdir', 'stat', 'truncate', 'unlink', 'utimes', 'writeFile',
];
const WITH_TWO_PATHS = ['copyFile', 'cp', 'link', 'rename', 'symlink'];

/**
 * @param {import('./trial.cjs').Trial} trial
 * @param {import('./watch.cjs').Arguments} args
 * @param {number} at the index of a path
 */
function redirect({ checkout, output, supplied }, args, at) {
  const file = toPath(args[at]);
  if (!isWithin(file, checkout) || supplied.some((folder) => isWithin(file, folder))) return;
  // Node, npm and what the host supplies may really lie in the checkout.
  const by = fileCaller(file);
  if (by === null || (by && !isInOutput(by)) || file === process.execPath) return;
  append('checkout', file, by);
  // A final slash matters to `mkdtemp`.
  args[at] = output + file.slice(checkout.length) + (String(args[at]).endsWith(path.sep) ? path.sep : '');
}

/** @param {import('./trial.cjs').Trial} trial */
function keepOutOfCheckout(trial) {
  // A base that holds even the temporary folder also holds the system's files.
  if (isWithin(trial.output, trial.checkout)) return;
  for (const name of [...WITH_ONE_PATH, ...WITH_TWO_PATHS]) {
    /** @param {import('./watch.cjs').Arguments} args */
    const before = (args) => {
      redirect(trial, args, 0);
      if (WITH_TWO_PATHS.includes(name)) redirect(trial, args, 1);
    };
    watch(fs, name, before);
    watch(fs, `${name}Sync`, before);
    watch(fs.promises, name, before);
  }
  watch(process, 'chdir', (args) => redirect(trial, args, 0));
  watch(process, 'loadEnvFile', (args) => redirect(trial, args, 0));
}

module.exports = { keepOutOfCheckout };
