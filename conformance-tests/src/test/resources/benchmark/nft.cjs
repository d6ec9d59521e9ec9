// node nft.cjs FOLDER [--hook] ENTRY...: prints what a package with nft's API lists, with the options of nft's CLI.
const fs = require('node:fs/promises');

const [folder, ...rest] = process.argv.slice(2);
const entries = rest.filter((argument) => argument !== '--hook');
const readFile = rest.includes('--hook') ? (file) => fs.readFile(file, 'utf8').catch(() => null) : undefined;

require(folder)
  .nodeFileTrace(entries, { ts: true, mixedModules: true, readFile })
  .then(({ fileList }) => console.log(JSON.stringify({ fileList: [...fileList] })));
