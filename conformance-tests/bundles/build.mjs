// Builds src/ with each tool, minified and not, into dist/NAME, and writes programs/NAME.mjs to start it.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import babel from '@babel/core';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as terser from 'terser';
import ts from 'typescript';
import webpack from 'webpack';

process.chdir(path.dirname(fileURLToPath(import.meta.url)));

const external = Object.keys(JSON.parse(fs.readFileSync('package.json', 'utf8')).dependencies);
const mainOf = { cjs: './src/with-dirname.js', esm: './src/with-import-meta.js' };
const worker = './src/worker.js';

async function write(file, code, { format, minify }) {
  fs.writeFileSync(file, minify ? (await terser.minify(code, { module: format === 'esm', toplevel: true })).code : code);
}

function withEsbuild({ out, format, minify }) {
  const entryPoints = { main: mainOf[format], worker };
  return esbuild.build({ entryPoints, outdir: out, bundle: true, platform: 'node', splitting: format === 'esm', format, external, minify });
}

async function withRollup(job) {
  // Rollup rewrites import.meta.url for CommonJS, so one source serves both formats.
  const bundle = await rollup({ input: { main: mainOf.esm, worker }, external: [/^node:/, ...external] });
  const { output } = await bundle.generate({ format: job.format, dynamicImportInCjs: false });
  for (const chunk of output) await write(path.join(job.out, chunk.fileName), chunk.code, job);
}

async function withWebpack({ out, format, minify }) {
  const module = format === 'esm';
  const stats = await promisify(webpack)({
    mode: minify ? 'production' : 'development',
    devtool: false,
    target: 'node20',
    // From new URL(…, import.meta.url), webpack emits the worker and the asset by itself.
    entry: module ? { main: mainOf.esm } : { main: mainOf.cjs, worker },
    output: { path: path.resolve(out), filename: '[name].js', module },
    experiments: { outputModule: module },
    externals: external,
    externalsType: module ? 'module' : 'commonjs',
    node: { __dirname: false },
    module: { parser: { javascript: { commonjsMagicComments: true, createRequire: false, importMeta: false, worker: false } } },
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
}

const fileByFile = (transpile) => async (job) => {
  const sources = { main: mainOf[job.format], worker, settings: './src/settings.js', report: './src/report.js' };
  for (const [name, source] of Object.entries(sources)) {
    await write(path.join(job.out, `${name}.js`), transpile(fs.readFileSync(source, 'utf8')), job);
  }
};

// Old targets, so that the output holds each tool's helpers for async functions as well as for modules.
const compilerOptions = { module: 'commonjs', target: 'es5', esModuleInterop: true };
const withTsc = fileByFile((code) => ts.transpileModule(code, { compilerOptions }).outputText);
const presets = [['@babel/preset-env', { targets: { node: '6' }, modules: 'commonjs' }]];
const withBabel = fileByFile((code) => babel.transformSync(code, { presets, configFile: false }).code);

const builds = [
  ['esbuild', withEsbuild, ['cjs', 'esm']],
  ['rollup', withRollup, ['cjs', 'esm']],
  ['webpack', withWebpack, ['cjs', 'esm']],
  ['tsc', withTsc, ['cjs']],
  ['babel', withBabel, ['cjs']],
];

for (const folder of ['dist', 'programs']) fs.rmSync(folder, { recursive: true, force: true });
fs.mkdirSync('programs');
for (const [tool, build, formats] of builds) {
  for (const format of formats) {
    for (const minify of [false, true]) {
      const name = `${tool}-${format}${minify ? '-min' : ''}`;
      const out = `dist/${name}`;
      for (const folder of ['assets', 'locales']) fs.cpSync(`src/${folder}`, `${out}/${folder}`, { recursive: true });
      fs.writeFileSync(`${out}/package.json`, JSON.stringify({ type: format === 'esm' ? 'module' : 'commonjs' }));
      await build({ out, format, minify });
      fs.writeFileSync(`programs/${name}.mjs`, `import '../${out}/main.js';\n`);
    }
  }
}
