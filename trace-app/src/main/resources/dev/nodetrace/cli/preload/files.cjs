// Records the files that the program reads, writes or looks for.
'use strict';
const fs = require('fs');
const path = require('path');
const { fileCaller, recordCall } = require('./callers.cjs');
const { append, record } = require('./log.cjs');
const { entriesOf, statOf, toPath } = require('./paths.cjs');
const { isInOutput } = require('./trial.cjs');
const { attempt, watch, wrap } = require('./watch.cjs');

/** @typedef {import('./watch.cjs').Arguments} Arguments */

// These calls ask about a file or a folder without reading a file.
const PROBES = ['access', 'exists', 'lstat', 'readlink', 'realpath', 'stat', 'watch'];

/** @param {unknown} name */
function recordWrite(name) {
  const file = toPath(name);
  if (file) append('write', file);
}

/** @param {unknown} name a file that is about to be written, which takes its folder */
function recordNewFile(name) {
  const folder = path.dirname(toPath(name));
  if (isInOutput(folder) && !statOf(folder)) append('parent', folder);
  recordWrite(name);
}

/** @param {Arguments} args */
function recordListing([name]) {
  recordCall('probe', name);
  const folder = toPath(name);
  const by = isInOutput(folder) ? fileCaller(folder) : null;
  if (by !== null) append('listed', folder, by);
}

/**
 * @param {unknown} name
 * @param {string | number} flags as `fs.open` takes them
 */
function recordOpen(name, flags) {
  const replaces = typeof flags === 'number' ? flags & fs.constants.O_TRUNC : flags.startsWith('w');
  const creates = typeof flags === 'number' ? flags & fs.constants.O_CREAT : !flags.startsWith('r');
  if (replaces || (creates && !statOf(toPath(name)))) recordNewFile(name);
  else if (!/^a[sx]?$/.test(String(flags))) recordCall('read', name);
}

/** @param {string} folder */
function recordMkdir(folder) {
  append('mkdir', folder);
  for (let at = folder; !statOf(at) && at !== path.dirname(at); at = path.dirname(at)) recordWrite(at);
}

/** @param {Arguments} args */
function recordCopy(args) {
  const [from, to, options] = args;
  const by = fileCaller(toPath(from));
  if (by === null) return;
  /** @type {(source: string, target: string) => void} */
  const recordOne = (source, target) => {
    const isFolder = statOf(source)?.isDirectory();
    record(isFolder ? 'probe' : 'read', source, by);
    if (isFolder) recordMkdir(target);
    else recordWrite(target);
  };
  /** @type {(source: string, target: string) => void} */
  const recordTree = (source, target) => {
    recordOne(source, target);
    for (const entry of entriesOf(source)) {
      const visit = entry.isDirectory() || options?.dereference ? recordTree : recordOne;
      visit(path.join(source, entry.name), path.join(target, entry.name));
    }
  };
  if (typeof options?.filter !== 'function') return recordTree(toPath(from), toPath(to));
  // The filter is asked about each file, and its answers tell us what is copied.
  args[2] = { ...options };
  wrap(args[2], 'filter', ([source, target], call) => {
    const answer = call();
    /** @param {unknown} isCopied */
    const note = (isCopied) => isCopied && attempt(() => recordOne(toPath(source), toPath(target)));
    if (answer instanceof Promise) answer.then(note, () => {});
    else note(answer);
    return answer;
  });
}

/** @type {Record<string, (args: Arguments) => unknown>} */
const CALLS = {
  open: ([name, flags]) => recordOpen(name, typeof flags === 'string' || typeof flags === 'number' ? flags : 'r'),
  readFile: ([name]) => recordCall('read', name),
  openAsBlob: ([name]) => recordCall('read', name),
  createReadStream: ([name]) => recordCall('read', name),
  ReadStream: ([name]) => recordCall('read', name),
  FileReadStream: ([name]) => recordCall('read', name),
  writeFile: ([name, , options]) => recordOpen(name, options?.flag ?? 'w'),
  appendFile: ([name]) => recordOpen(name, 'a'),
  createWriteStream: ([name, options]) => recordOpen(name, options?.flags ?? 'w'),
  mkdir: ([name]) => recordMkdir(toPath(name)),
  symlink: ([, to]) => recordWrite(to),
  rename([from, to]) {
    recordCall('probe', from);
    recordWrite(to);
  },
  link: ([from, to]) => recordCopy([from, to]),
  copyFile: ([from, to]) => recordCopy([from, to]),
  cp: recordCopy,
  opendir: recordListing,
  readdir: recordListing,
  ...Object.fromEntries(PROBES.map((name) => [name, (/** @type {Arguments} */ [file]) => recordCall('probe', file)])),
};

/**
 * Watches what a function of `fs` answers, in its three forms: returned, called back and promised.
 * @param {string} name
 * @param {(args: Arguments) => (result: any) => void} listen is run at the call, and gives the listener
 */
function watchResults(name, listen) {
  /** @type {(args: Arguments) => <T>(result: T) => T} */
  const tap = (args) => {
    const listener = attempt(() => listen(args));
    return (result) => {
      attempt(() => listener?.(result));
      return result;
    };
  };
  wrap(fs, `${name}Sync`, (args, call) => tap(args)(call()));
  watch(fs, name, (args) => {
    const note = tap(args);
    watch(args, String(args.length - 1), ([error, result]) => error || note(result));
  });
  wrap(fs.promises, name, (args, call) => {
    const note = tap(args);
    const result = call();
    if (result instanceof Promise) return result.then(note);
    // `fs.promises.glob` gives its results one at a time.
    return (async function* () {
      for await (const item of result) yield note(item);
    })();
  });
}

/** @param {Arguments} args */
function listenToGlob([, options]) {
  const by = fileCaller('');
  const folder = toPath(options?.cwd ?? '.');
  return (/** @type {string | fs.Dirent | (string | fs.Dirent)[]} */ found) => {
    if (by === null) return;
    for (const match of [found].flat()) {
      const name = typeof match === 'string' ? match : path.join(match.parentPath, match.name);
      record('probe', path.resolve(folder, name), by);
    }
  };
}

let watchesSqlite = false;

/** Loading `node:sqlite` prints a warning on some Nodes, so call this once the program asks for it. */
function watchSqlite() {
  if (watchesSqlite) return;
  watchesSqlite = true;
  attempt(() => watch(require('node:sqlite'), 'DatabaseSync', ([name]) => name === ':memory:' || recordOpen(name, 'a+')));
}

/** Node reads the file of `--env-file=NAME` before any JavaScript runs. */
function recordEnvFiles() {
  process.execArgv.forEach((flag, i) => {
    const match = /^--env-file(?:-if-exists)?(?:=(.*))?$/.exec(flag);
    if (match) record('read', toPath(match[1] ?? process.execArgv[i + 1]), '');
  });
}

function watchFiles() {
  for (const [name, before] of Object.entries(CALLS)) {
    watch(fs, name, before);
    watch(fs, `${name}Sync`, before);
    watch(fs.promises, name, before);
  }
  watch(fs.realpath, 'native', CALLS.realpath);
  watch(fs.realpathSync, 'native', CALLS.realpath);
  watchResults('glob', listenToGlob);
  watchResults('mkdtemp', () => recordWrite);
  watch(process, 'chdir', CALLS.stat);
  watch(process, 'loadEnvFile', ([name = '.env']) => recordCall('read', name));
  watch(process, 'getBuiltinModule', ([name]) => name === 'node:sqlite' && watchSqlite());
  recordEnvFiles();
}

module.exports = { watchFiles, watchSqlite };
