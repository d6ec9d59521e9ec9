const { execFileSync } = require('node:child_process');
const { chmodSync } = require('node:fs');
const { path7za } = require('7zip-bin');
chmodSync(path7za, 0o755); // The package is published without the run bit.
console.log(execFileSync(path7za, ['h', '-si'], { input: 'hello', encoding: 'utf8' }).match(/CRC32 +for data: +\w+/)[0]);
