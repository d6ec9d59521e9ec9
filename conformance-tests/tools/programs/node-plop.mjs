import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import nodePlop from 'node-plop';
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'plop-'));
const plop = await nodePlop(path.join(import.meta.dirname, 'assets/node-plop/plopfile.mjs'), { destBasePath: folder });
await plop.getGenerator('class').runActions({ name: 'tea pot' });
console.log(fs.readFileSync(path.join(folder, 'tea-pot.js'), 'utf8'));
fs.rmSync(folder, { recursive: true });
