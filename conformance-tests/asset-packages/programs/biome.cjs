const { execFileSync } = require('node:child_process');
const biome = require.resolve('@biomejs/biome/bin/biome');
console.log(execFileSync(process.execPath, [biome, 'format', '--stdin-file-path=a.js'], { input: 'let  a=[1,2]', encoding: 'utf8' }));
