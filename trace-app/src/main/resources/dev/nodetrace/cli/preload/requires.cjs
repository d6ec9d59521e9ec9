// Records what `require` and `require.resolve` find.
'use strict';
const path = require('path');
const { recordCall } = require('./callers.cjs');
const { watchSqlite } = require('./files.cjs');
const { recordModule, recordUnresolved } = require('./modules.cjs');
const { attempt, watch, wrap } = require('./watch.cjs');

/** The parts of `Module` that are not documented, but that every tool which changes `require` uses. */
const Module = /** @type {{ _resolveFilename: Function }} */ (/** @type {unknown} */ (require('module')));

/**
 * What each request of each folder has resolved to.
 * @type {Map<string, string>}
 */
const answers = new Map();
/** @type {(specifier: string, parent?: NodeJS.Module) => string} */
const requestKey = (specifier, parent) => `${parent?.path}\0${specifier}`;

/** @type {Function | undefined} */
let ourResolver;
let hidesConditions = false;
let lastResolved = '';

/**
 * @param {string} specifier
 * @param {NodeJS.Module | undefined} parent
 * @param {string[] | undefined} folders the `paths` of `require.resolve`
 */
function recordFailure(specifier, parent, folders) {
  const places = folders?.map((folder) => path.resolve(folder) + path.sep) ?? [parent?.filename ?? process.cwd() + path.sep];
  for (const place of places) recordUnresolved('require', specifier, place);
}

/** Tools such as Yarn put in a resolver that never calls the one before it, so we wrap each new one. */
function watchResolver() {
  if (Module._resolveFilename === ourResolver) return;
  wrap(Module, '_resolveFilename', (args, call) => {
    const [specifier, parent, isMain, options] = args;
    if (hidesConditions && options?.conditions) args[3] = options.paths && { paths: options.paths };
    hidesConditions = false;
    let file;
    try {
      file = call();
    } finally {
      // To catch the error and throw it again would make Node quote this file as its source.
      if (file === undefined) attempt(() => recordFailure(specifier, parent, options?.paths));
    }
    // With neither, this is an import of CommonJS, which the import hook sees with its importer.
    if (parent || isMain) attempt(() => recordModule(specifier, file, parent?.filename ?? ''));
    if (!options?.paths) answers.set(requestKey(specifier, parent), file);
    lastResolved = file;
    return file;
  });
  ourResolver = Module._resolveFilename;
}

/**
 * Once any resolve hook is registered, Node passes its conditions to `Module._resolveFilename`.
 * Yarn then picks other files than it would without our hook. This keeps the conditions from it.
 * @template T
 * @param {() => T} resolve
 */
function withoutConditions(resolve) {
  hidesConditions = true;
  try {
    return resolve();
  } finally {
    hidesConditions = false;
  }
}

function watchRequires() {
  watchResolver();
  watch(Module, '_load', ([specifier, parent]) => {
    watchResolver();
    if (specifier === 'node:sqlite') watchSqlite();
    // Node skips resolution when a neighbour has made the same request, but we need every requirer.
    const file = parent && answers.get(requestKey(specifier, parent));
    if (file) recordModule(specifier, file, parent.filename ?? '');
  });
  watch(process, 'dlopen', ([, file]) => recordCall('module', file));
}

/** Gives the file that `require` has found last. */
const lastRequired = () => lastResolved;

module.exports = { lastRequired, watchRequires, withoutConditions };
