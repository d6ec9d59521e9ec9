// The log that `check` reads when the command has ended. Each line is the JSON [kind, path, by],
// where `by` is the file whose code did it, or '' if there is none. Load.java and Miss.java explain the kinds.
'use strict';
const { openSync, writeSync } = require('fs');
const { isOurs, onDisk, statOf } = require('./paths.cjs');
const { isInOutput } = require('./trial.cjs');
const { attempt } = require('./watch.cjs');

/** @typedef {'module' | 'read' | 'probe' | 'hooked'} Use */
/** @typedef {'absent' | 'sought' | 'listed' | 'parent' | 'require' | 'import' | 'checkout'} Miss */
/** @typedef {'permission' | 'importers'} Gap */

const STARTERS_VARIABLE = 'NODETRACE_STARTED_BY';

/**
 * The files whose code started this process, and the processes above it.
 * @type {string[]}
 */
const starters = attempt(() => JSON.parse(process.env[STARTERS_VARIABLE] ?? '[]')) ?? [];
/** @type {Set<string>} */
const seen = new Set();
let descriptor = -1;

/** @param {string} file */
function openLog(file) {
  descriptor = openSync(file, 'a');
}

/**
 * @param {Use | Miss | 'folder' | 'write' | 'mkdir' | 'register' | 'gap'} kind
 * @param {string} subject
 * @param {string} [by]
 */
function append(kind, subject, by = '') {
  const line = `${JSON.stringify([kind, subject, by])}\n`;
  if (seen.has(line)) return;
  seen.add(line);
  attempt(() => writeSync(descriptor, line));
}

/**
 * Records a use of a file, or that the packed output lacks it. Only a probe can be about a folder.
 * @param {Use} use
 * @param {string} name
 * @param {string} by
 */
function record(use, name, by) {
  const file = onDisk(name);
  const stat = file && !isOurs(file) ? statOf(file) : undefined;
  if (!stat && isInOutput(file)) append(use === 'probe' ? 'sought' : 'absent', file, onDisk(by));
  const kind = stat?.isFile() ? use : use === 'probe' && stat?.isDirectory() && 'folder';
  if (!kind) return;
  append(kind, file, onDisk(by));
  // In `execSync('node job.js')` no file loads job.js, so it counts as read by the caller.
  if (!by && use !== 'hooked') {
    for (const starter of starters) append(kind === 'module' ? 'read' : kind, file, onDisk(starter));
  }
}

/**
 * Records that something may go unseen, so that `check` can say so.
 * @param {Gap} gap
 */
function recordGap(gap) {
  append('gap', gap);
}

module.exports = { STARTERS_VARIABLE, append, openLog, record, recordGap, starters };
