// The program as it is written for an ES module target.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { language, timeout } from './settings.js';

const load = createRequire(import.meta.url);

async function main() {
  console.log(readFileSync(new URL('./assets/greeting.txt', import.meta.url), 'utf8'), await timeout());
  const { report } = await import('./report.js');
  console.log(report('Tea & cake'));
  console.log(load(`./locales/${language}.cjs`).bye);
  new Worker(new URL('./worker.js', import.meta.url), { workerData: 2048 }).on('message', console.log);
}

main();
