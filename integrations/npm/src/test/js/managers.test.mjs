// Each package manager, set up as docs/npm.md says, and an install from a git URL.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkout, library, nodeOf, platform, platformName, project, run, withoutJava } from './installed.mjs';

const tools = project();
fs.cpSync('../managers', tools, { recursive: true });
run(tools, process.env, 'npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund');
const tool = (file) => path.join(tools, 'node_modules', file);

const override = { '@vercel/nft': `file:${library}` };
const YARN_4 = tool('yarn-4/bin/yarn.js');
for (const [name, command, manifest, files = {}, node = ['node']] of [
  ['npm', [process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'npm')).find(fs.existsSync)], { overrides: override }],
  ['Bun', [tool('@oven/bun-linux-x64-baseline/bin/bun')], { overrides: override }],
  ['pnpm 10', [tool('pnpm-10/bin/pnpm.cjs')], {}, { 'pnpm-workspace.yaml': `overrides: ${JSON.stringify(override)}` }],
  ['pnpm 12', [tool('@pnpm/exe.linux-x64/pnpm')], {}, { 'pnpm-workspace.yaml': `overrides: ${JSON.stringify(override)}` }],
  ['Yarn 1', [tool('yarn-1/bin/yarn.js')], { resolutions: override }],
  ['Yarn 4', [YARN_4], { resolutions: override }, { '.yarnrc.yml': 'nodeLinker: node-modules', 'yarn.lock': '' }],
  ["Yarn 4 with Plug'n'Play", [YARN_4], { resolutions: override }, { 'yarn.lock': '' }, [YARN_4, 'node']],
]) {
  test(`${name} puts us in the place of nft, and asks no registry`, () => {
    const client = project({
      'package.json': JSON.stringify({ name: 'client', version: '1.0.0', dependencies: { '@vercel/nft': '^1.0.0' } }),
      'index.js': 'module.exports = require("@vercel/nft")',
    });
    run(client, process.env, 'npm', 'pack');
    const cwd = project({
      ...files,
      'main.js': 'require("client").nodeFileTrace([__filename])',
      'package.json': JSON.stringify({ ...manifest, devDependencies: { client: `file:${client}/client-1.0.0.tgz`, [platformName]: `file:${platform}` } }),
    });
    const env = { ...withoutJava(nodeOf(24)), NODETRACE_LOG: '1', YARN_ENABLE_TELEMETRY: '0', YARN_ENABLE_IMMUTABLE_INSTALLS: 'false', npm_config_update_notifier: 'false', npm_config_audit: 'false' };
    // There is no route out, so an install that needs a registry fails.
    run(cwd, { ...env, PATH: `${env.PATH}:/usr/bin:/bin` }, 'unshare', '-rn', ...command, 'install');

    const { stderr } = spawnSync(node[0], [...node.slice(1), 'main.js'], { cwd, env, encoding: 'utf8' });

    assert.match(stderr, /^nodetrace: traced \d+ files/m);
  });
}

test('the package names no other package', () => {
  const manifest = JSON.parse(run(checkout, process.env, 'tar', '-xzOf', library, 'package/package.json'));

  assert.deepEqual(Object.keys(manifest).filter((key) => /dependencies/i.test(key)), []);
  assert.equal(JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8')).version, manifest.version);
});

test('an install from git builds the command and the API, or says in one line what it needs', () => {
  const copy = project();
  for (const file of run(checkout, process.env, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file && fs.existsSync(path.join(checkout, file))) fs.cpSync(path.join(checkout, file), path.join(copy, file), { verbatimSymlinks: true });
  }
  run(copy, process.env, 'sh', '-c', 'git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm copy');
  const cwd = project({ 'package.json': '{}', 'main.js': 'require("nodetrace").nodeFileTrace(["a.js"]).then((result) => console.log(...result.fileList))', 'a.js': '' });

  const bare = spawnSync(process.execPath, ['integrations/npm/prepare.mjs'], { cwd: copy, env: withoutJava(), encoding: 'utf8' });
  run(cwd, { ...process.env, npm_config_ignore_scripts: 'false' }, 'npm', 'install', '--no-audit', '--no-fund', `git+${pathToFileURL(copy)}`);

  assert.deepEqual([bare.status, bare.stderr.replace(/;.*/, '')], [1, 'nodetrace: installing from git needs a JDK 17 or later and Maven on the PATH\n']);
  assert.equal(run(cwd, process.env, 'node_modules/.bin/nodetrace', 'print', 'a.js'), 'a.js\npackage.json\n');
  assert.equal(run(cwd, process.env, 'node', '--import', 'nodetrace/register', 'main.js'), 'a.js package.json\n');
  assert.equal(run(cwd, process.env, 'node', '-p', 'require("nodetrace/esbuild")().name'), 'nodetrace\n');
});
