// Packs programs as Netlify does: node zip.mjs PACKER BASE OUT PROGRAM...
import path from 'node:path';

const [packer, base, out, ...programs] = process.argv.slice(2);
const { zipFunction } = await import(packer);
const options = { basePath: base, config: { '*': { nodeBundler: 'nft' } }, featureFlags: { zisi_pure_esm_mjs: true } };
await Promise.all(programs.map((program) => zipFunction(path.join(base, 'programs', program), out, options)));
