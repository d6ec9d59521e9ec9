// pack() and the plugin for esbuild, through the installed package.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { checkout, install, library, nodeOf, peers, platform, project, run, withoutJava } from './installed.mjs';

const esbuild = createRequire(path.join(peers(), 'index.js'))('esbuild');
const require = createRequire(path.join(install(library, platform), 'index.js'));
delete process.env.JAVA_HOME;
Object.assign(process.env, withoutJava(), { NODE_PATH: path.join(peers(), 'node_modules') });
const { pack } = require('nodetrace');
const nodetrace = require('nodetrace/esbuild');

const PROGRAM = {
  'package.json': '{}',
  'src/main.ts': `import './settings'; import { Failure } from 'errors'; import reader from 'reader'; import { greeting } from './lib/greet';
    enum Level { Low, High }
    console.log(greeting, Level.High, reader.text, reader.mode, reader.fail() instanceof Failure);`,
  'src/settings.ts': 'process.env.MODE = "set"; export {};',
  'src/lib/greet.ts': 'import fs from "fs"; export const greeting = fs.readFileSync(__dirname + "/word.txt", "utf8");',
  'src/lib/word.txt': 'Hello',
  'node_modules/errors/index.js': 'exports.Failure = class extends Error {};',
  'node_modules/reader/index.js': `const { Failure } = require('errors');
    module.exports = { fail: () => new Failure(), mode: process.env.MODE, text: require('fs').readFileSync(__dirname + '/a.txt', 'utf8') };`,
  'node_modules/reader/a.txt': 'text',
};
const PRINTED = 'Hello 1 text set true\n';

/** Runs a script of an output that is moved away from its project. */
function runMoved(cwd, script, env = {}) {
  const moved = path.join(project(), 'out');
  fs.renameSync(path.join(cwd, 'out'), moved);
  fs.rmSync(cwd, { recursive: true });
  return run(moved, env, nodeOf(22), script);
}

test('pack builds, and gives the manifest', async () => {
  const cwd = project(PROGRAM);

  const { outputs: [output] } = await pack({ cwd, entries: ['src/main.ts'], out: 'out', bundle: true, strict: true, links: false, env: { A: 'b' }, quiet: false, force: false });

  assert.deepEqual([output.path, output.entries, output.changed], ['out', ['src/main.mjs'], true]);
  assert.equal(runMoved(cwd, output.entries[0]), PRINTED);
});

test('pack rejects with what the command says', async () => {
  const cwd = project({ 'main.js': 'require("gone")' });

  await assert.rejects(pack({ cwd, entries: ['main.js'], strict: true }), /main\.js:1:9: warning UNRESOLVED_MODULE/);
  await assert.rejects(pack({ cwd, entries: ['main.js'], bundel: true }), /--bundel/);
  await pack({ cwd, entries: ['main.js'], strict: true, quiet: true, accept: [{ code: 'UNRESOLVED_MODULE', file: 'main.js' }] });
});

test('TypeScript that a package is given to run is refused for a Node that cannot import it', async () => {
  const cwd = project({ 'main.ts': 'import run from "run"; run(__dirname + "/task.ts");', 'task.ts': '', 'node_modules/run/index.js': '' });
  const options = { cwd, entries: ['main.ts'], bundle: true, quiet: true };

  await assert.rejects(pack({ ...options, nodeVersion: '22.11.0' }), /task\.ts is run by that name, and Node 22\.11 /);
  await pack({ ...options, nodeVersion: '22' });
});

const bundle = (cwd, settings, options) => esbuild.build({
  absWorkingDir: cwd, entryPoints: ['src/main.ts'], bundle: true, platform: 'node', logLevel: 'silent', plugins: [nodetrace(options)], ...settings,
});

for (const [script, settings] of Object.entries({
  'main.js': { outdir: 'out' },
  'index.mjs': { outfile: 'out/index.mjs', format: 'esm', minify: true, sourcemap: true },
  'deep/er/main.js': { outdir: 'out', entryNames: 'deep/er/[name]' },
})) {
  test(`the plugin makes ${script} run`, async () => {
    const cwd = project(PROGRAM);

    await bundle(cwd, settings, { strict: true });

    assert.equal(runMoved(cwd, script), PRINTED);
  });
}

/** The cases that `build --bundle` must pass. Each has a header, and then a section for each file. */
const CASES = path.join(checkout, 'conformance-tests/bundling');

for (const name of fs.readdirSync(CASES)) {
  test(`the plugin passes ${name}`, async () => {
    const [head, ...sections] = fs.readFileSync(path.join(CASES, name), 'utf8').split(/^-- (.*) --\n/m);
    const header = (key) => [...head.matchAll(new RegExp(`^${key}: (.*)`, 'gm'))].map((line) => line[1]);
    const files = Object.fromEntries(sections.flatMap((file, i) => (i % 2 ? [] : [[file, sections[i + 1]]])));
    const cwd = project(files);
    const [entries, env] = [header('entry'), Object.fromEntries(header('env').map((pair) => pair.split('=')))];
    const expected = header('prints').map((line) => `${line}\n`).join('') || run(cwd, env, nodeOf(22), entries[0]);
    const isModule = entries[0].endsWith('.mjs') || /"module"/.test(files['package.json']);
    const ending = isModule ? '.mjs' : '.cjs';
    const pin = header('flags').map((flag) => flag.replace('--pin ', ''));

    await bundle(cwd, { entryPoints: entries, outdir: 'out', entryNames: '[name].bundle', outExtension: { '.js': ending }, format: isModule ? 'esm' : 'cjs' },
      { strict: header('warns').length === 0, pin });

    assert.equal(runMoved(cwd, `${path.parse(entries[0]).name}.bundle${ending}`, env), expected);
  });
}

test('a bundle of CommonJS imports a pinned ES module, unless that awaits', async () => {
  const files = {
    'package.json': '{ "type": "module" }',
    'src/main.ts': 'import place, * as all from "../place.js"; console.log(place, Object.keys(all).sort().join());',
    'place.js': 'export default typeof import.meta.resolve; export const a = 1;',
  };
  const cwd = project(files);

  await bundle(cwd, { outfile: 'out/main.cjs' }, { strict: true });

  assert.equal(runMoved(cwd, 'main.cjs'), 'function a,default\n');
  await assert.rejects(bundle(project({ ...files, 'place.js': `${files['place.js']} await 0;` }), { outfile: 'out/main.cjs' }), /awaits/);
});

test('the plugin refuses a pinned ES entry that tests whether it is the main module', async () => {
  const cwd = project({ 'main.mjs': 'console.log(import.meta.resolve, import.meta.main)' });

  await assert.rejects(bundle(cwd, { entryPoints: ['main.mjs'], outdir: 'out', format: 'esm' }), /main module/);
});

test('the plugin leaves esbuild its loaders and definitions', async () => {
  const cwd = project({ 'src/main.ts': 'import query from "./query.sql"; console.log(query, VERSION);', 'src/query.sql': 'select' });

  await bundle(cwd, { outdir: 'out', loader: { '.sql': 'text' }, define: { VERSION: '2' } });

  assert.equal(runMoved(cwd, 'main.js'), 'select 2\n');
});

test('the plugin removes what it has copied before, and replaces nothing else', async () => {
  const cwd = project({ ...PROGRAM, 'out/src/lib/word.txt': 'mine' });
  await assert.rejects(bundle(cwd, { outdir: 'out' }), /word\.txt/);
  await assert.rejects(bundle(cwd, { outfile: 'bundle.js' }), /holds the project/);
  fs.renameSync(path.join(cwd, 'out/src/lib/word.txt'), path.join(cwd, 'out/mine.txt'));

  await bundle(cwd, { outdir: 'out' });
  fs.writeFileSync(path.join(cwd, 'src/main.ts'), '');
  await bundle(cwd, { outdir: 'out' });

  assert.deepEqual(['out/node_modules/reader/index.js', 'out/mine.txt'].map((file) => fs.existsSync(path.join(cwd, file))), [false, true]);
});

test('a warning of the trace is one of esbuild, and with strict an error', async () => {
  const cwd = project({ 'src/main.ts': 'require("fs").readFileSync(__dirname + "/gone.txt")' });

  assert.match((await bundle(cwd, { outdir: 'out' })).warnings[0].text, /MISSING_FILE/);
  await assert.rejects(bundle(cwd, { outdir: 'out' }, { strict: true }), /MISSING_FILE/);
});

test('the manual\'s recipe for the plugin makes an output that runs without its project', () => {
  const [, recipe] = /```js\n(\/\/ build\.mjs\n[^]*?)```/.exec(fs.readFileSync(path.join(checkout, 'docs/bundling.md'), 'utf8'));
  const cwd = project({
    'build.mjs': recipe,
    'src/main.ts': 'import fs from "fs"; console.log(fs.readFileSync(__dirname + "/word.txt", "utf8") as string);',
    'src/word.txt': 'Hello',
  });
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(path.join(peers(), 'node_modules/esbuild'), path.join(cwd, 'node_modules/esbuild'));
  fs.symlinkSync(path.dirname(path.dirname(require.resolve('nodetrace'))), path.join(cwd, 'node_modules/nodetrace'));

  run(cwd, process.env, nodeOf(22), 'build.mjs');

  assert.equal(runMoved(cwd, 'main.js'), 'Hello\n');
});
