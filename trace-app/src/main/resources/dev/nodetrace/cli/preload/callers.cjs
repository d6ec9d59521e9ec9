// Finds out from the stack whose code made a watched call.
'use strict';
const path = require('path');
const { record } = require('./log.cjs');
const { isOurs, toPath } = require('./paths.cjs');
const { attempt } = require('./watch.cjs');

// When these parts of Node call `fs`, they work for a call or an import that we have seen already.
const NODE_AT_WORK = /^node:(fs$|internal\/(modules|source_map|fs\/))/;
const YARN_RUNTIME = /[\\/]\.pnp\.c?js$/;

/**
 * Under --frozen-intrinsics a stack is always text, and has only ten frames. To save those for the
 * program, this one starts below the `attempt` in which we run.
 */
function filesInStackText() {
  const holder = { stack: '' };
  Error.captureStackTrace(holder, attempt);
  return Array.from(holder.stack.matchAll(/^ +at (?:.*? \()?(.*):\d+:\d+\)?$/gm), (frame) => frame[1]);
}

/**
 * Gives the files on the stack, nearest first and without our own.
 * @returns {string[]}
 */
function stackFiles() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Reflect.set(Error, 'prepareStackTrace', (/** @type {Error} */ _, /** @type {unknown} */ frames) => frames);
  Reflect.set(Error, 'stackTraceLimit', 50);
  const stack = /** @type {NodeJS.CallSite[] | string} */ (new Error().stack);
  Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  const files = typeof stack === 'string' ? filesInStackText() : stack.map((frame) => frame.getFileName() ?? '');
  return files.filter((file) => file && !isOurs(file));
}

/**
 * Gives the nearest file of the program on the stack, or '' if there is none.
 * @param {string[]} files
 */
function caller(files = stackFiles()) {
  return toPath(files.find((name) => name.startsWith('file:') || path.isAbsolute(name)));
}

/**
 * Gives the file that made the current call to `fs`, or null if the call is not the program's own.
 * @param {string} file the file that the call is about
 */
function fileCaller(file) {
  const files = stackFiles();
  if (NODE_AT_WORK.test(files[0])) return null;
  if (!YARN_RUNTIME.test(files[0])) return caller(files);
  // Yarn wraps all of `fs`, so the real caller lies behind it. Its own needs are its data and the
  // package.json files by which it resolves.
  const behind = files.filter((name) => !YARN_RUNTIME.test(name));
  if (!NODE_AT_WORK.test(behind[0])) return caller(behind) || caller(files);
  return /^(package|\.pnp\.data)\.json$/.test(path.basename(file)) ? caller(files) : null;
}

/**
 * Records a use of a file by the code that made the current call.
 * @param {import('./log.cjs').Use} use
 * @param {unknown} name
 */
function recordCall(use, name) {
  const file = toPath(name);
  const by = file ? fileCaller(file) : null;
  if (by !== null) record(use, file, by);
}

module.exports = { caller, fileCaller, recordCall, stackFiles };
