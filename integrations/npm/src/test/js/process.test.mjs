// The life of the Java process, and the command.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { install, library, platform, platformName, project, run, withoutJava } from './installed.mjs';

const home = install(library, platform);
const env = withoutJava();
const command = path.join(home, 'node_modules/.bin/nodetrace');
fs.writeFileSync(path.join(home, 'a.js'), '');

// In a script, this gives the numbers of its child processes.
const CHILDREN = 'require("fs").readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").trim()';
const TRACE = 'const { nodeFileTrace } = require("nodetrace"); const trace = (options) => nodeFileTrace(["a.js"], options);';
const onLinux = { skip: process.platform !== 'linux' };

async function ends(pid) {
  for (let turn = 0; turn < 1000; turn++) {
    if (!/^State:\t[^Z]/m.test(await fs.promises.readFile(`/proc/${pid}/status`, 'utf8').catch(() => ''))) return true;
    await sleep(10);
  }
  return false;
}

test('it can be imported by name, as a whole, and deeply', () => {
  const script = `import all, { nodeFileTrace, resolve } from 'nodetrace'; import deep from 'nodetrace/out/resolve-dependency.js';
    console.log(all.resolve === resolve, deep.default === resolve, ...(await nodeFileTrace(['a.js'])).fileList)`;

  assert.equal(run(home, env, 'node', '--input-type=module', '-e', script), 'true true a.js package.json\n');
});

test('one process serves all calls, and ends with Node', onLinux, async () => {
  const pids = run(home, env, 'node', '-e', `${TRACE} Promise.all([trace(), trace({ cache: globalThis })]).then(() => console.log(${CHILDREN}))`);

  assert.match(pids, /^\d+\n$/);
  assert.ok(await ends(pids.trim()));
});

test('work is kept for the eight cache objects that were used last', () => {
  const script = `${TRACE} (async () => {
    const caches = Array.from({ length: 9 }, () => ({}));
    let reads = 0;
    const readFile = (file) => (file.endsWith('a.js') ? (reads++, '') : null);
    for (const index of [0, 1, 2, 3, 4, 5, 6, 7, 0, 8, 0, 1]) {
      reads = 0;
      await trace({ cache: caches[index], readFile });
      process.stdout.write(String(reads));
    }
  })()`;

  assert.equal(run(home, env, 'node', '-e', script), '111111110101');
});

test('a hook that never answers fails the call', () => {
  const said = run(home, env, 'node', '-e', `${TRACE} trace({ readFile: () => new Promise(() => {}) }).catch((error) => console.log(error.message))`);

  assert.match(said, /readFile hook did not answer within 30 seconds/);
});

test('it ends when Node is killed in the middle of a trace', onLinux, async () => {
  const node = spawn('node', ['-e', `${TRACE} trace({ readFile: () => new Promise(() => console.log(${CHILDREN})) })`], { cwd: home, env });
  const [pid] = await once(node.stdout, 'data');
  node.kill('SIGKILL');

  assert.ok(await ends(parseInt(pid, 10)));
});

test('it ends when Node is killed although its input stays open', onLinux, async () => {
  // The pipe that `sleep` inherits stands for an end of input that a busy Java does not get to read.
  const script = `${TRACE} trace({ readFile: () => new Promise(() => {
    const input = process._getActiveHandles().find((handle) => handle.spawnfile).stdin;
    console.log(${CHILDREN}, require('child_process').spawn('/bin/sleep', ['60'], { stdio: ['ignore', input, 'ignore'] }).pid);
  }) })`;
  const node = spawn('node', ['-e', script], { cwd: home, env });
  const [java, holder] = String((await once(node.stdout, 'data'))[0]).split(' ').map((pid) => parseInt(pid, 10));
  node.kill('SIGKILL');

  assert.ok(await ends(java));
  process.kill(holder);
});

for (const [name, ...start] of [['its Node', command], ['npx', 'npx', '--no', 'nodetrace']]) {
  test(`the command ends after kill -9 of ${name}, and so does what it checks`, onLinux, async () => {
    const check = ['check', 'a.js', '--', 'node', '-e', 'console.log(process.ppid + " " + process.pid); setTimeout(() => {}, 60_000)'];
    const top = spawn(start[0], [...start.slice(1), ...check], { cwd: home });
    // What the checked program prints goes to stderr.
    let said = '';
    while (!/\d+ \d+\n/.test(said)) said += (await once(top.stderr, 'data'))[0];
    const pids = said.match(/(\d+) (\d+)\n/).slice(1).map(Number);
    top.kill('SIGKILL');

    assert.deepEqual(await Promise.all(pids.map(ends)), [true, true]);
  });
}

test('its death rejects the call, and the next call starts another', onLinux, () => {
  const script = `${TRACE} trace({ readFile: () => new Promise(() => process.kill(parseInt(${CHILDREN}, 10), 'SIGKILL')) })
    .catch((error) => console.log(error.message)).then(() => trace()).then((result) => console.log(result.fileList.size))`;

  assert.equal(run(home, env, 'node', '-e', script), "nodetrace's Java process ended with SIGKILL\n2\n");
});

test('what Java says of a failed start is in the error', () => {
  const said = run(home, { ...env, NODETRACE_JAVA_OPTS: '-Xwrong' }, 'node', '-e', `${TRACE} trace().catch((error) => console.log(error.message))`);

  assert.match(said, /status 1: .*-Xwrong/);
});

test('without the platform package it takes the Java on the PATH, or says what is missing', () => {
  const bare = install(library);
  fs.writeFileSync(path.join(bare, 'a.js'), '');
  const script = `${TRACE} trace().then((result) => console.log(...result.fileList), (error) => console.log(error.message))`;
  const missing = `nodetrace needs a Java runtime: install the tarball of ${platformName} that was built with it, or put Java 17 or later on the PATH\n`;
  const withJava = { ...env, PATH: [env.PATH, path.join(home, 'node_modules', platformName, 'runtime/bin')].join(path.delimiter) };
  const { status, stderr } = spawnSync(path.join(bare, 'node_modules/.bin/nodetrace'), ['--version'], { env, encoding: 'utf8' });

  assert.equal(run(bare, withJava, 'node', '-e', script), 'a.js package.json\n');
  assert.equal(run(bare, env, 'node', '-e', script), missing);
  assert.deepEqual([status, stderr], [1, missing]);
});

test('the runtime has its notices, and neither package runs a script', () => {
  assert.match(fs.readFileSync(path.join(home, 'node_modules', platformName, 'runtime/legal/java.base/ASSEMBLY_EXCEPTION'), 'utf8'), /OpenJDK/);
  for (const name of ['nodetrace', platformName]) {
    assert.equal(JSON.parse(fs.readFileSync(path.join(home, 'node_modules', name, 'package.json'), 'utf8')).scripts, undefined);
  }
});

test('every command works on the cut-down runtime', () => {
  const folder = project({
    'main.js': 'require("./x-größe".replace(/^\\.\\/x-/, "./")); require("./b")',
    'größe.js': '', 'b.js': '', 'c.js': '',
    'hooks.js': 'exports.readFile = (file, next) => /b\\.js$/.test(file) ? `require("./c") // ${new Date().toISOString()}` : next(file)',
    'pnpm-workspace.yaml': 'packages: [apps/*]',
  });
  const nodetrace = (...args) => run(folder, env, command, ...args);

  assert.equal(nodetrace('print', 'main.js', '--hooks', 'hooks.js', '--cache', 'cache', '--workspace'), 'b.js\nc.js\ngröße.js\nmain.js\n');
  assert.match(nodetrace('build', 'main.js', '--zip', 'f.zip', '--out', 'out', '--no-links'), /Wrote 3 files/);
  assert.match(nodetrace('size', 'main.js'), /bytes total/);
  assert.match(nodetrace('why', 'main.js', 'b.js'), /dependency/);
  assert.match(nodetrace('report', 'main.js'), /Wrote/);
  assert.match(nodetrace('resolve', './b', '--from', 'main.js'), /b\.js/);
  assert.equal(nodetrace('check', 'main.js', '--', 'node', 'main.js'), '');
  assert.equal(nodetrace('check', 'main.js'), 'The output runs.\n');
  assert.equal(spawnSync(command, ['print', '--wrong'], { env }).status, 2);
});
