const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const leveldown = require('leveldown');
const folder = mkdtempSync(join(tmpdir(), 'leveldown-'));
const db = leveldown(folder);
db.open(() => db.put('name', 'Ada', () => db.get('name', { asBuffer: false }, (error, value) => {
  if (error) throw error;
  console.log(value);
  db.close(() => rmSync(folder, { recursive: true }));
})));
