// Preloaded by `nodetrace check` into every Node process and worker of the user's command. It
// appends [kind, path, by] to a log beside this file for each file that is loaded, read or written.
'use strict';
const childProcess = require('child_process');
const fs = require('fs');
const Module = require('module');
const path = require('path');
const { fileURLToPath, pathToFileURL } = require('url');
const workerThreads = require('worker_threads');

// Taken now, since the program may replace them with mocks.
const { existsSync, realpathSync, statSync, writeSync } = fs;
const log = fs.openSync(path.join(__dirname, 'loads.jsonl'), 'a');
const seen = new Set();

function toPath(name) {
  if (name instanceof URL || String(name).startsWith('file:')) return fileURLToPath(name);
  return typeof name === 'string' || Buffer.isBuffer(name) ? path.resolve(String(name)) : '';
}

function record(kind, file, by) {
  const line = `${JSON.stringify([kind, file, by])}\n`;
  if (!file || file === __filename || seen.has(line)) return;
  if (kind !== 'write' && !statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  seen.add(line);
  writeSync(log, line);
}

// Runs `before` ahead of each call. An argument that it cannot use is for Node to complain about.
function watch(owner, name, before) {
  const original = owner[name];
  if (typeof original !== 'function') return;
  const watched = function (...args) {
    attempt(() => before(args));
    return original.apply(this, args);
  };

  owner[name] = Object.defineProperties(watched, Object.getOwnPropertyDescriptors(original));
}

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

// The nearest file on the stack, or null where Node is working for a call that was seen already.
function caller() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, frames) => frames, stackTraceLimit: 20 });
  const frames = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const files = frames.map((frame) => frame.getFileName() ?? '').filter((file) => file !== __filename);
  if (/^node:(fs$|internal\/(modules|source_map|fs\/streams))/.test(files[0])) return null;
  const file = files.find((name) => name.startsWith('file:') || path.isAbsolute(name));
  return file ? toPath(file) : '';
}

function recordCall(kind, name) {
  const by = caller();
  if (by !== null) record(kind, toPath(name), by);
}

// Modules

function packageFolder(specifier, from) {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  for (let folder = from; ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, 'node_modules', name);
    if (existsSync(candidate)) return candidate;
    if (folder === path.dirname(folder)) return '';
  }
}

// Node answers with real paths, but a deployment also needs the links and package.json on the way.
function recordModule(specifier, file, by) {
  if (!path.isAbsolute(file)) return;
  const from = by ? path.dirname(by) : process.cwd();
  const isPath = /^(\.\.?(\/|$)|file:)/.test(specifier) || path.isAbsolute(specifier);
  const named = !isPath ? packageFolder(specifier, from)
    : specifier.startsWith('file:') ? toPath(specifier) : path.resolve(from, specifier);
  for (const way of named ? [named, named + path.extname(file), path.dirname(named)] : []) {
    const real = attempt(() => realpathSync(way));
    if (real && (file === real || file.startsWith(real + path.sep))) {
      if (way === named && file !== real) record('module', path.join(way, 'package.json'), by);
      return record('module', way + file.slice(real.length), by);
    }
  }
  record('module', file, by);
}

function recordImport(specifier, { parentURL }, { url }) {
  if (url.startsWith('file:')) {
    attempt(() => recordModule(specifier, toPath(url), parentURL?.startsWith('file:') ? toPath(parentURL) : ''));
  }
}

const resolveFilename = Module._resolveFilename;
Module._resolveFilename = function (specifier, parent, isMain, ...rest) {
  const file = resolveFilename.call(this, specifier, parent, isMain, ...rest);
  // With neither, this is an import of CommonJS, which the import hook sees with its importer.
  if (parent || isMain) attempt(() => recordModule(specifier, file, parent?.filename ?? ''));
  return file;
};
// Node skips resolution when a neighbour has made the same request, but we need every requirer.
watch(Module, '_load', ([specifier, parent, isMain]) => Module._resolveFilename(specifier, parent, isMain));
watch(process, 'dlopen', ([, file]) => recordCall('module', file));

exports.resolve = async function (specifier, context, next) {
  const { parentURL } = context;
  const found = await next(specifier, context);
  recordImport(specifier, { parentURL }, found);
  return found;
};

if (Module.registerHooks) {
  Module.registerHooks({
    resolve(specifier, context, next) {
      const found = next(specifier, context);
      if ([...(context.conditions ?? [])].includes('import')) recordImport(specifier, context, found);
      return found;
    },
  });
} else {
  Module.register(pathToFileURL(__filename));
}

// Files

function recordOpen([name, flags]) {
  const mode = typeof flags === 'string' || typeof flags === 'number' ? flags : flags?.flag ?? 'r';
  const replaces = typeof mode === 'number' ? mode & fs.constants.O_TRUNC : mode.startsWith('w');
  if (replaces || !existsSync(toPath(name))) {
    if (!String(mode).startsWith('r')) recordCall('write', name);
  } else if (!/^a[sx]?$/.test(mode)) {
    recordCall('read', name);
  }
}

const fileCalls = {
  open: recordOpen,
  readFile: ([name]) => recordCall('read', name),
  createReadStream: ([name]) => recordCall('read', name),
  openAsBlob: ([name]) => recordCall('read', name),
  writeFile: ([name]) => recordCall('write', name),
  createWriteStream: ([name, options]) => recordOpen([name, options?.flags ?? 'w']),
  appendFile: ([name]) => recordOpen([name, 'a']),
  rename: ([, to]) => recordCall('write', to),
  copyFile([from, to]) {
    recordCall('read', from);
    recordCall('write', to);
  },
};
for (const [name, before] of Object.entries(fileCalls)) {
  watch(fs, name, before);
  watch(fs, `${name}Sync`, before);
  watch(fs.promises, name, before);
}

// Child processes and workers: they get this preload even where they get their own environment.

function withPreload(nodeOptions = '') {
  const flag = `--require ${JSON.stringify(__filename)}`;
  return nodeOptions.includes(flag) ? nodeOptions : `${flag} ${nodeOptions}`.trim();
}

function withPreloadInEnv(options) {
  if (!options || typeof options !== 'object' || Array.isArray(options) || typeof options.env !== 'object') return options;
  return { ...options, env: { ...options.env, NODE_OPTIONS: withPreload(options.env?.NODE_OPTIONS) } };
}

function recordStart(program, args, cwd) {
  const folder = cwd ? toPath(cwd) : process.cwd();
  if (/[\\/]/.test(program)) recordCall('read', path.resolve(folder, program));
  const script = /^node(\.exe)?$/.test(path.basename(program)) && args.find((arg) => /\.[cm]?[jt]s$/.test(arg));
  if (script) recordCall('module', path.resolve(folder, script));
}

watch(childProcess.ChildProcess.prototype, 'spawn', ([options]) => {
  const name = 'NODE_OPTIONS=';
  const own = options.envPairs.find((pair) => pair.startsWith(name));
  options.envPairs = [...options.envPairs.filter((pair) => pair !== own), name + withPreload(own?.slice(name.length))];
  recordStart(options.file, options.args, options.cwd);
});
for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
  watch(childProcess, name, (args) => {
    args.splice(0, args.length, ...args.map(withPreloadInEnv));
    recordStart(args[0], Array.isArray(args[1]) ? args[1] : [], args.at(-1)?.cwd);
  });
}

workerThreads.Worker = class Worker extends workerThreads.Worker {
  constructor(file, options) {
    if (!options?.eval) attempt(() => recordCall('module', file));
    super(file, withPreloadInEnv(options));
  }
};

Module.syncBuiltinESMExports();
