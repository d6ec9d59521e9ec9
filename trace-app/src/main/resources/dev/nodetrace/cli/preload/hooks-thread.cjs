// Node runs the hooks of `module.register` and `--loader` in a thread of their own, and runs every
// `--require` file there again. This is what our preload does in that thread.
'use strict';
const fs = require('fs');
const Module = require('module');
const { stackFiles } = require('./callers.cjs');
const { recordModule, recordModulePath } = require('./modules.cjs');
const { toPath } = require('./paths.cjs');
const { recordImport, watchResolvedPaths } = require('./resolutions.cjs');
const { attempt, watch, wrap } = require('./watch.cjs');

// Other modules of this thread reach us through a global. They are data: URLs, which load at once,
// so our hooks come before any of the program's, and those never see ours being loaded.
const KEY = 'nodetrace.hooks';
const OURS = `globalThis[Symbol.for('${KEY}')]`;
const HOOKS_URL = `data:text/javascript,export const { resolve, load } = ${OURS}`;
/** Registering this runs the `--require` files that were held back. */
const RUN_PRELOADS_URL = `data:text/javascript,${OURS}.runPreloads()`;

/** @type {(() => unknown)[]} */
const heldBack = [];

const hooks = {
  /** @type {import('module').ResolveHook} */
  async resolve(specifier, context, next) {
    const { parentURL } = context;
    let found;
    try {
      found = await next(specifier, context);
      return found;
    } finally {
      recordImport(specifier, parentURL, found?.url);
    }
  },

  /**
   * A hook of the program may resolve without asking ours. The file then still passes here.
   * @type {import('module').LoadHook}
   */
  load(url, context, next) {
    if (url.startsWith('file:')) attempt(() => recordModulePath('hooked', toPath(url), ''));
    return next(url, context);
  },

  runPreloads() {
    for (const run of heldBack.splice(0)) run();
  },
};

/** Where the thread exists only for our sake, the program's `--require` files must not run twice. */
function holdBackPreloads() {
  let isStarting = true;
  queueMicrotask(() => { isStarting = false; });
  wrap(Module, '_load', ([, parent], call) =>
    isStarting && parent?.id === 'internal/preload' ? void heldBack.push(call) : call());
}

/**
 * Node 20 resolves the first `--loader` before our hooks are in place, so we wait for it to be read.
 * @param {string} specifier
 */
function watchFirstLoader(specifier) {
  let isFirst = true;
  watch(fs.promises, 'readFile', ([name]) => {
    if (!isFirst || stackFiles()[0] !== 'node:internal/modules/esm/load') return;
    isFirst = false;
    recordModule(specifier, toPath(name), '');
  });
}

/**
 * @param {object} thread
 * @param {boolean} thread.needsHooks whether the program's own imports can be seen only from here
 * @param {boolean} thread.isOurs whether we started the thread
 * @param {string} [thread.loader] the value of the first `--loader`
 */
function watchHooksThread({ needsHooks, isOurs, loader }) {
  watchResolvedPaths((file) => recordModulePath('hooked', file, ''));
  if (!needsHooks) return;
  Object.defineProperty(globalThis, Symbol.for(KEY), { value: hooks });
  Module.register(HOOKS_URL);
  if (loader) watchFirstLoader(loader);
  if (isOurs) holdBackPreloads();
}

module.exports = { RUN_PRELOADS_URL, watchHooksThread };
