// Runs one start command for `nodetrace check`, and stops all of its processes in the end. Java
// cannot give them a process group, and could not stop them once it has been killed itself.
// This process ends with the command's status, or with 0 if the command had to be stopped.
'use strict';
const { spawn } = require('child_process');
const { once } = require('events');
const { readFileSync } = require('fs');
const { constants } = require('os');
const { setTimeout: sleep } = require('timers/promises');
const { withOurNode } = require('./preload/node-command.cjs');
const { PROCESSES_FILE, trial } = require('./preload/trial.cjs');
const { attempt } = require('./preload/watch.cjs');

const PAUSE_MILLIS = 25;
const GRACE_MILLIS = 2000;
const isPosix = process.platform !== 'win32';

/**
 * What to send a signal to: the id of a process, or the negated id of a group.
 * @type {Set<number>}
 */
const targets = new Set();
let linesRead = 0;
let mustStop = false;
/** @type {number | undefined} */
let status;

/** @param {number} id */
function track(id) {
  if (!(id > 1)) return;
  targets.add(id);
  if (isPosix) targets.add(-id);
}

/** @type {(target: number, signal: NodeJS.Signals | 0) => boolean | undefined} */
const send = (target, signal) => attempt(() => process.kill(target, signal));

/** Learns of new processes, and forgets those that have ended before their ids are used again. */
function refresh() {
  const lines = (attempt(() => readFileSync(PROCESSES_FILE, 'utf8')) ?? '').split('\n').slice(0, -1);
  lines.slice(linesRead).map(Number).forEach(track);
  linesRead = Math.max(linesRead, lines.length);
  for (const target of targets) {
    if (!send(target, 0)) targets.delete(target);
  }
}

/** @param {import('./preload/trial.cjs').Trial} trial */
async function runLines({ lines, nodeOptions }) {
  /** @type {NodeJS.ProcessEnv} */
  const env = { ...process.env, NODE_OPTIONS: nodeOptions };
  if (isPosix) env.PATH = withOurNode(env.PATH ?? '');
  for (const line of lines) {
    const shell = spawn(line, { shell: true, detached: isPosix, stdio: ['ignore', 1, 2], env });
    track(shell.pid ?? 0);
    const [code, signal] = /** @type {[number | null, NodeJS.Signals]} */ (await once(shell, 'exit'));
    if (mustStop) return 0;
    if (code !== 0) return code ?? 128 + constants.signals[signal];
  }
  return 0;
}

async function stopAll() {
  mustStop = true;
  for (const signal of /** @type {const} */ (['SIGTERM', 'SIGKILL'])) {
    const told = new Set();
    const end = Date.now() + (signal === 'SIGTERM' ? GRACE_MILLIS : 4 * PAUSE_MILLIS);
    for (refresh(); targets.size > 0 && Date.now() < end; refresh()) {
      for (const target of targets) {
        if (!told.has(target)) send(target, signal);
        told.add(target);
      }
      await sleep(PAUSE_MILLIS);
    }
  }
}

/** @param {import('./preload/trial.cjs').Trial} trial */
async function supervise(trial) {
  const askToStop = () => { mustStop = true; };
  // The input ends when `check` has seen enough, or is gone.
  process.stdin.on('close', askToStop).on('error', askToStop).resume();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, askToStop);
  runLines(trial).then((code) => { status = code; }, (error) => {
    console.error(error.message);
    status = 1;
  });
  // After `node server.js &` the shell has succeeded, and the program still runs.
  while (!mustStop && (status === undefined || (status === 0 && targets.size > 0))) {
    await sleep(PAUSE_MILLIS);
    refresh();
  }
  await stopAll();
  process.exit(status ?? 0);
}

if (trial) supervise(trial);
