// What the benchmarks in this folder share.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const corpus = fileURLToPath(new URL('..', import.meta.url));
export const peers = path.resolve(process.env.PEERS ?? path.join(corpus, 'peers'), 'node_modules');
export const node = path.join(peers, 'node24/bin/node');
export const esbuild = path.join(peers, '@esbuild/linux-x64/bin/esbuild');
export const launcher = path.resolve(process.env.NODETRACE ?? path.join(corpus, '../bin/nodetrace'));

export const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nodetrace-benchmark-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Runs a whole process, and adds its time to what it gives. */
export function timed(cwd, [file, ...args], env = {}) {
  const start = performance.now();
  const done = spawnSync(file, args, { cwd, env: { ...process.env, NODE_PATH: '', ...env }, encoding: 'utf8', maxBuffer: 1 << 28, timeout: 600_000 });
  return { ...done, seconds: (performance.now() - start) / 1000 };
}

/** The seconds of a process that must succeed. */
export function secondsOf(cwd, command, env) {
  const { status, stderr, seconds } = timed(cwd, command, env);
  if (status !== 0) throw new Error(`${command.slice(0, 3).join(' ')}: ${stderr}`);
  return seconds;
}

/** A command that runs some statements, with nft's function as `trace`. */
export const withNft = (statements) => [
  node, '-e', `const { nodeFileTrace: trace } = require(${JSON.stringify(path.join(peers, '@vercel/nft'))}); (async () => { ${statements} })()`,
];

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
