// Tools that depend on nft, unchanged, with our package in its place.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { checkout, library, platform, platformName, project, run, withoutJava } from './installed.mjs';

const corpus = path.join(checkout, 'conformance-tests');
run(corpus, process.env, process.execPath, 'install.mjs', 'peers', 'popular-packages');
const env = withoutJava(path.join(corpus, 'peers/node_modules/node24/bin/node'));

const home = project();
const manifest = JSON.parse(fs.readFileSync('../clients/package.json', 'utf8'));
manifest.overrides = { '@vercel/nft': `file:${library}` };
manifest.dependencies[platformName] = `file:${platform}`;
fs.cpSync('../clients', home, { recursive: true });
fs.writeFileSync(path.join(home, 'package.json'), JSON.stringify(manifest));
// The lock file pins all else. npm would keep nft if that were still in it.
const lock = JSON.parse(fs.readFileSync(path.join(home, 'package-lock.json'), 'utf8'));
lock.packages = Object.fromEntries(Object.entries(lock.packages).filter(([folder]) => !folder.includes('@vercel/nft')));
fs.writeFileSync(path.join(home, 'package-lock.json'), JSON.stringify(lock));
run(home, { ...process.env, PATH: env.PATH + path.delimiter + process.env.PATH }, 'npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund');

test('every nft is ours', () => {
  const folders = Object.keys(JSON.parse(fs.readFileSync(path.join(home, 'package-lock.json'), 'utf8')).packages);
  const names = folders.filter((folder) => folder.endsWith('@vercel/nft'))
    .map((folder) => JSON.parse(fs.readFileSync(path.join(home, folder, 'package.json'), 'utf8')).name);

  assert.deepEqual(new Set(names), new Set(['nodetrace']));
});

// Version 14 has the deep import, and 16 the named one.
for (const packer of ['zip-it-14', 'zip-it-16']) {
  test(`${packer} packs programs that run`, () => {
    const base = path.join(corpus, 'popular-packages');
    const programs = ['express.cjs', 'firebase-admin.cjs', 'koa.mjs', 'pino.mjs', 'sharp.mjs'];
    const out = project();
    run(home, env, 'node', 'zip.mjs', packer, base, out, ...programs);

    for (const program of programs) {
      const folder = project();
      run(folder, process.env, 'unzip', '-q', path.join(out, `${path.parse(program).name}.zip`));
      assert.equal(run(folder, env, 'node', `programs/${program}`), run(base, env, 'node', `programs/${program}`), program);
    }
  });
}

for (const [name, config, from, to, build, routes] of [
  ['sveltekit', 'vite.config.js', /adapter-node/, 'adapter-vercel', 'vite', ['/', '/api/notice']],
  ['astro', 'astro.config.mjs', /@astrojs\/node/, '@astrojs/vercel', 'astro', ['/', '/api/day']],
]) {
  test(`the Vercel adapter of ${name} builds a function that answers`, () => {
    const app = path.join(home, name);
    fs.cpSync(path.join(corpus, 'applications', name), app, { recursive: true, filter: (file) => !file.endsWith('-lock.json') });
    for (const file of [path.join(app, config), path.join(app, 'package.json')]) {
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to));
    }
    run(app, env, path.join(home, 'node_modules/.bin', build), 'build');
    const functions = path.join(app, '.vercel/output/functions');
    const settings = fs.readdirSync(functions, { recursive: true }).find((file) => file.endsWith('.vc-config.json'));
    const moved = path.join(project(), 'function');
    fs.renameSync(fs.realpathSync(path.join(functions, settings, '..')), moved);
    fs.rmSync(app, { recursive: true });

    const answers = JSON.parse(run(moved, env, 'node', path.join(home, 'call.mjs'), ...routes));

    assert.deepEqual(answers.map(({ status }) => status), routes.map(() => 200));
    assert.ok(answers.every(({ body }) => body.length > 0));
  });
}
