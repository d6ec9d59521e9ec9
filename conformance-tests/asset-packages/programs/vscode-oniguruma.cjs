const fs = require('node:fs');
const path = require('node:path');
const oniguruma = require('vscode-oniguruma');
const wasm = fs.readFileSync(path.join(path.dirname(require.resolve('vscode-oniguruma')), 'onig.wasm'));
oniguruma.loadWASM(wasm).then(() => {
  console.log(new oniguruma.OnigScanner(['\\d+', '[a-z]+']).findNextMatchSync('  abc 12', 0));
});
