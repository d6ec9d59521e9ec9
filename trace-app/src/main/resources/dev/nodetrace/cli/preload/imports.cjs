// Records what `import` finds. Each Node needs another way, if the program is to run unchanged:
//
//   Node 20  has only asynchronous hooks, which run in a thread that we start.
//   Node 22  has synchronous hooks, but they do not mix with asynchronous ones. When the program
//            brings such hooks, ours moves to their thread.
//   Node 24  and later ones mix the two kinds, so our synchronous hook stays.
'use strict';
const Module = require('module');
const { isMainThread } = require('worker_threads');
const { caller, stackFiles } = require('./callers.cjs');
const { watchSqlite } = require('./files.cjs');
const { RUN_PRELOADS_URL, watchHooksThread } = require('./hooks-thread.cjs');
const { append, recordGap } = require('./log.cjs');
const { recordModulePath } = require('./modules.cjs');
const { onDisk } = require('./paths.cjs');
const { lastRequired, withoutConditions } = require('./requires.cjs');
const { recordImport, watchResolvedPaths } = require('./resolutions.cjs');
const { attempt, watch, wrap } = require('./watch.cjs');

const { register, registerHooks } = Module;
const hasSyncHooks = typeof registerHooks === 'function';
const mixesHooks = Number.parseInt(process.versions.node, 10) >= 24;
const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
const loader = /(?:^|\s)"?--(?:experimental[-_])?loader[=\s]+"?([^\s"]+)/.exec(flags)?.[1];
const hasLoaderFlag = loader !== undefined;

/** @type {import('module').ModuleHooks | undefined} */
let syncHook;
let programHasSyncHooks = false;

/** @type {import('module').ResolveHookSync} */
function resolve(specifier, context, next) {
  const { conditions, parentURL } = context;
  let found;
  try {
    found = programHasSyncHooks ? next(specifier, context) : withoutConditions(() => next(specifier, context));
  } finally {
    // A `require` is recorded elsewhere, unless a hook of the program answers it.
    if (programHasSyncHooks || [...(conditions ?? [])].includes('import')) recordImport(specifier, parentURL, found?.url);
  }
  if (found.url === 'node:sqlite') watchSqlite();
  return found;
}

/** The hook that was registered last runs first, and so sees the final answer. */
function putSyncHookFirst() {
  syncHook?.deregister();
  syncHook = registerHooks({ resolve });
}

/** From now on, imports are seen only by our hooks in the hooks thread, behind the program's. */
function leaveImportsToHooksThread() {
  recordGap('importers');
  if (!programHasSyncHooks) syncHook?.deregister();
  // We will not learn when `node:sqlite` is imported, so we load it now, without its warning.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  watchSqlite();
  process.emitWarning = emitWarning;
}

function watchWithSyncHook() {
  if (mixesHooks || !hasLoaderFlag) putSyncHookFirst();
  wrap(Module, 'registerHooks', (_, call) => {
    const hooks = call();
    programHasSyncHooks = true;
    putSyncHookFirst();
    return hooks;
  });
}

function watchWithAsyncHook() {
  if (process.permission?.has('worker') === false) {
    recordGap('importers');
    watchResolvedPaths((file) => recordModulePath('hooked', file, ''));
    return;
  }
  // What a required ES module imports passes no hook. It is all resolved before any of it runs.
  watchResolvedPaths((file) => recordModulePath('module', file, lastRequired()));
  if (hasLoaderFlag) return;
  // An empty module is enough to start the thread, where our preload registers the real hooks.
  register('data:text/javascript,');
  let isFirst = true;
  wrap(Module, 'register', (_, call) => {
    if (isFirst) register(RUN_PRELOADS_URL);
    isFirst = false;
    return call();
  });
}

function watchImports() {
  if (!isMainThread && stackFiles().includes('node:internal/modules/esm/worker')) {
    watchHooksThread({ needsHooks: !mixesHooks, isOurs: !hasSyncHooks && !hasLoaderFlag, loader });
    return;
  }
  if (hasSyncHooks) watchWithSyncHook();
  else watchWithAsyncHook();
  if (hasLoaderFlag && !mixesHooks) attempt(leaveImportsToHooksThread);
  watch(Module, 'register', () => {
    append('register', onDisk(caller()));
    if (!mixesHooks) leaveImportsToHooksThread();
  });
}

module.exports = { watchImports };
