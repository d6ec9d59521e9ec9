// Times builds of the 36 Lambda functions in ../functions, beside nft and esbuild.
//   node functions.mjs [INSTALLED_AND_COMPILED_WORKSPACE]
import fs from 'node:fs';
import path from 'node:path';
import { corpus, esbuild, geometricMean, launcher, median, node, scratch, secondsOf, timed, withNft } from './measure.mjs';

const ROUNDS = 3;
const root = path.join(scratch, 'workspace');
secondsOf(scratch, ['cp', '-a', path.resolve(process.argv[2] ?? path.join(corpus, 'functions')), root]);
if (!process.argv[2]) {
  const { install, build } = JSON.parse(fs.readFileSync(path.join(root, 'app.json'), 'utf8'));
  secondsOf(root, ['sh', '-c', `${install} && ${build}`]);
}
const service = path.join(root, 'services/functions');
const handlers = fs.readdirSync(path.join(service, 'dist/handlers')).filter((name) => name.endsWith('.js')).map((name) => `dist/handlers/${name}`);

const times = {};
const note = (name, command) => (times[name] ??= []).push(secondsOf(service, command));
const build = (...flags) => [launcher, 'build', '--strict', ...flags];

secondsOf(service, [launcher, '--version']);
for (let round = 0; round < ROUNDS; round++) {
  const at = (name) => path.join(scratch, `${name}-${round}`);
  const cached = build('--zip', at('zips'), '--cache', at('cache'));
  note('nft, only tracing', withNft(`const cache = {};
    for (const file of ${JSON.stringify(handlers)}) await trace([file], { base: '../..', processCwd: '.', cache });`));
  note('esbuild, only bundling', [esbuild, ...handlers, '--bundle', '--platform=node', '--log-level=error', `--outdir=${at('esbuild')}`,
    ...['better-sqlite3', 'sqlite3', 'mysql', 'mysql2', 'mariadb', 'oracledb', 'tedious', 'pg-query-stream'].map((name) => `--external:${name}`)]);
  note('first build', cached);
  note('no change', cached);
  fs.appendFileSync(path.join(service, handlers[0]), `export const round${round} = 1;\n`);
  note('after one edit', cached);
  note('first build, bundled', build('--zip', at('bundled'), '--bundle'));
}

/** The processor time that importing a function takes. */
function loadOf(folder, handler) {
  const script = `const start = process.cpuUsage(); import(${JSON.stringify(`./services/functions/${handler}`)})
    .then(() => console.log(Object.values(process.cpuUsage(start)).reduce((a, b) => a + b)))`;
  return Number(timed(path.join(folder, path.parse(handler).name), [node, '-e', script]).stdout || NaN);
}

const [plain, bundled] = [path.join(scratch, 'plain'), path.join(scratch, 'bundled')];
secondsOf(service, build('--out', plain));
secondsOf(service, build('--out', bundled, '--bundle'));
const load = geometricMean(handlers.map((handler) => loadOf(bundled, handler) / loadOf(plain, handler)));

for (const handler of handlers) {
  for (let copy = 1; copy < 10; copy++) fs.copyFileSync(path.join(service, handler), path.join(service, handler.replace(/\.js$/, `-${copy}.js`)));
}
fs.writeFileSync(path.join(service, 'nodetrace.json'), JSON.stringify({ workspace: true, nodeVersion: 'nodejs22.x', functions: { 'dist/handlers/*.js': {} } }));
note('first build of ten times as many', build('--zip', path.join(scratch, 'many'), '--cache', path.join(scratch, 'many-cache')));

const nft = median(Object.values(times)[0]);
for (const [name, seconds] of Object.entries(times)) console.log(`${name}\t${median(seconds).toFixed(2)} s\tnft takes ${(nft / median(seconds)).toFixed(1)} times that`);
console.log(`a bundled function loads in ${load.toFixed(2)} of the time of a plain one`);
