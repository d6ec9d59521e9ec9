// Packs each program of popular-packages with esbuild alone, with nft, and with nodetrace in both modes.
//   node bundling.mjs [INSTALLED_PROJECT]
import fs from 'node:fs';
import path from 'node:path';
import { corpus, esbuild, geometricMean, launcher, median, node, peers, scratch, timed, withNft } from './measure.mjs';

const project = path.resolve(process.argv[2] ?? path.join(corpus, 'popular-packages'));
const out = path.join(scratch, 'out');

// This is the line that most users of esbuild add to an ES bundle.
const BANNER = '--banner:js=import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);';

const WAYS = {
  esbuild: (entry) => [esbuild, entry, '--bundle', '--platform=node', `--outfile=${out}/${entry}`, ...(entry.endsWith('.mjs') ? ['--format=esm', BANNER] : [])],
  nft: (entry) => withNft(`for (const file of (await trace([${JSON.stringify(entry)}], { mixedModules: true })).fileList)
    require('fs').cpSync(file, ${JSON.stringify(`${out}/`)} + file, { verbatimSymlinks: true });`),
  plain: (entry) => [launcher, 'build', entry, '--out', out],
  bundled: (entry) => [launcher, 'build', entry, '--out', out, '--bundle'],
};

const bytesIn = (folder) => fs.readdirSync(folder, { recursive: true })
  .map((name) => fs.lstatSync(path.join(folder, name)))
  .reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0);

/** Gives nothing if the output does not print what the original does. */
function measure(entry, command, expected) {
  fs.rmSync(out, { recursive: true, force: true });
  const built = timed(project, command, { NODE_PATH: peers });
  const first = built.status === 0 ? timed(out, [node, entry]) : built;
  if (first.status !== 0 || first.stdout !== expected) return undefined;
  return { bytes: bytesIn(out), run: median([first, timed(out, [node, entry]), timed(out, [node, entry])].map((run) => run.seconds)), build: built.seconds };
}

const rows = fs.readdirSync(path.join(project, 'programs')).filter((name) => /\.[cm]?js$/.test(name)).map((name) => {
  const entry = `programs/${name}`;
  const expected = timed(project, [node, entry]).stdout;
  return Object.fromEntries(Object.entries(WAYS).map(([way, command]) => [way, measure(entry, command(entry), expected)]));
});

// Each way is compared with nft on the programs that run in both ways.
for (const way of Object.keys(WAYS)) {
  const both = rows.filter((row) => row[way] && row.nft);
  const ratios = ['bytes', 'run', 'build'].map((key) => `${key} ${geometricMean(both.map((row) => row[way][key] / row.nft[key])).toFixed(2)}`);
  console.log(`${way}\t${rows.filter((row) => row[way]).length} of ${rows.length} run\tagainst nft, on ${both.length}: ${ratios.join(', ')}`);
}
