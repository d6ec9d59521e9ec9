// Records the programs and workers that are started, and hands our preload on to them, even where
// they get an environment of their own.
'use strict';
const childProcess = require('child_process');
const path = require('path');
const workerThreads = require('worker_threads');
const { caller, recordCall } = require('./callers.cjs');
const { STARTERS_VARIABLE, recordGap, starters } = require('./log.cjs');
const { toPath } = require('./paths.cjs');
const { PERMISSION, grants, isNode, permissionIndex, startsRestrictedNode } = require('./permission.cjs');
const { watch } = require('./watch.cjs');

/**
 * What a child process is started with, apart from the program.
 * @typedef {{ args: string[], env: NodeJS.ProcessEnv }} Launch
 */

let preloadFlag = '';
/** @type {string[]} */
let grantFlags = [];

function withPreload(nodeOptions = '') {
  const isRestricted = nodeOptions.split(' ').some((flag) => PERMISSION.test(flag));
  const ours = [preloadFlag, ...(isRestricted ? grantFlags.map((flag) => JSON.stringify(flag)) : [])];
  return [...ours.filter((flag) => !nodeOptions.includes(flag)), nodeOptions].join(' ').trim();
}

/**
 * Splits a shell command roughly: quotes are dropped, and nothing is expanded.
 * @param {string} command
 */
const wordsOf = (command) => Array.from(command.matchAll(/"([^"]*)"|'([^']*)'|[^\s;&|()]+/g), (word) => word[1] ?? word[2] ?? word[0]);

/**
 * Records the start of a program, and gives what to start it with so that it is watched too.
 * @param {string} program
 * @param {Launch} launch
 * @param {unknown} cwd
 * @returns {Launch}
 */
function prepare(program, { args, env }, cwd) {
  const folder = toPath(cwd || '.');
  const shellWords = /^(\w*sh|cmd)(\.exe)?$/.test(path.basename(program)) && /^(-c|\/c)$/.test(args.at(-2) ?? '')
    ? wordsOf(args.at(-1) ?? '') : [];
  if (cwd) recordCall('probe', folder);
  for (const name of [program, shellWords[0] ?? '']) {
    if (/[\\/]/.test(name)) recordCall('read', path.resolve(folder, name));
  }
  const script = isNode(program) && args.find((arg) => /^[^-].*\.[cm]?[jt]s$/.test(arg));
  if (script) recordCall('module', path.resolve(folder, script));

  if (!isNode(program) && startsRestrictedNode([...args, ...shellWords])) {
    // We do not rewrite a shell's command, and Node 20 would not start with a preload it may not read.
    recordGap('permission');
    return { args, env: { ...env, NODE_OPTIONS: env.NODE_OPTIONS?.replace(preloadFlag, '') } };
  }
  const at = isNode(program) && !args.includes(grantFlags[0]) ? permissionIndex(args) : -1;
  const chain = JSON.stringify([...new Set([...starters, caller()])].filter(Boolean));
  return {
    args: at < 0 ? args : [...args.slice(0, at), ...grantFlags, ...args.slice(at)],
    env: { ...env, NODE_OPTIONS: withPreload(env.NODE_OPTIONS), [STARTERS_VARIABLE]: chain },
  };
}

/**
 * Copies an environment as Node reads it, which is with its inherited variables.
 * @param {NodeJS.ProcessEnv} env
 */
function copyOf(env) {
  /** @type {NodeJS.ProcessEnv} */
  const copy = {};
  for (const name in env) copy[name] = env[name];
  return copy;
}

/**
 * `spawn`, `exec`, `execFile` and `fork` all end in one method, with their shell already chosen.
 * @param {{ file: string, args: string[], envPairs: string[], cwd?: string }} options
 */
function prepareAsync(options) {
  const env = Object.fromEntries(options.envPairs.map((pair) => {
    const end = pair.indexOf('=', 1);
    return [pair.slice(0, end), pair.slice(end + 1)];
  }));
  const launch = prepare(options.file, { args: options.args.slice(1), env }, options.cwd);
  options.args = [options.args[0], ...launch.args];
  options.envPairs = Object.entries(launch.env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
}

/**
 * @param {import('./watch.cjs').Arguments} call the program, then maybe arguments, then maybe options
 * @param {boolean} isExec whether this is `execSync`, which takes no arguments and always uses a shell
 */
function prepareSync(call, isExec) {
  const hasArgs = !isExec && (Array.isArray(call[1]) || call[1] === undefined || call[1] === null);
  const args = hasArgs ? (call[1] ?? []).map(String) : [];
  const optionsAt = hasArgs ? 2 : 1;
  const options = call[optionsAt] ?? {};
  if (typeof options !== 'object' || Array.isArray(options)) return;
  const env = copyOf(options.env || process.env);
  const usesShell = isExec || options.shell;
  const launch = usesShell
    ? prepare('sh', { args: ['-c', [call[0], ...args].join(' ')], env }, options.cwd)
    : prepare(call[0], { args, env }, options.cwd);
  if (hasArgs && !usesShell) call[1] = launch.args;
  call[optionsAt] = { ...options, env: launch.env };
}

/** @param {import('./watch.cjs').Arguments} call */
function prepareWorker(call) {
  const [file, options] = call;
  if (options?.env && typeof options.env === 'object') {
    call[1] = { ...options, env: { ...options.env, NODE_OPTIONS: withPreload(options.env.NODE_OPTIONS) } };
  }
  if (!options?.eval) recordCall('module', file);
}

/**
 * @param {string} preloadFile
 * @param {string} logFile
 */
function watchChildren(preloadFile, logFile) {
  preloadFlag = `--require ${JSON.stringify(preloadFile)}`;
  grantFlags = grants(logFile);
  watch(childProcess.ChildProcess.prototype, 'spawn', ([options]) => prepareAsync(options));
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) {
    watch(childProcess, name, (call) => prepareSync(call, name === 'execSync'));
  }
  watch(workerThreads, 'Worker', prepareWorker);
}

module.exports = { watchChildren };
