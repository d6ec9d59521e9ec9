// The program as it is written for a CommonJS target.
import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { Worker } from 'node:worker_threads';
import { language, timeout } from './settings.js';

async function main() {
  console.log(readFileSync(path.join(__dirname, 'assets', 'greeting.txt'), 'utf8'), await timeout());
  const { report } = await import('./report.js');
  console.log(report('Tea & cake'));
  const locale = path.join(__dirname, 'locales', `${language}.cjs`);
  console.log(require(/* webpackIgnore: true */ locale).bye);
  new Worker(path.join(__dirname, 'worker.js'), { workerData: 2048 }).on('message', console.log);
}

main();
