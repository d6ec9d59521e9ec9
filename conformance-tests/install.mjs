// Installs every npm project beside this file that is not up to date, then builds the bundles.
// The Maven profile `packages` runs it. Names of folders as arguments choose some of them.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const here = path.dirname(fileURLToPath(import.meta.url));
const chosen = process.argv.slice(2);

function install(folder) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const name of ['package.json', 'package-lock.json']) hash.update(fs.readFileSync(path.join(folder, name)));
  const wanted = hash.digest('hex');
  // Written last and removed by `npm ci`, so an interrupted install is done again.
  const stamp = path.join(folder, 'node_modules', '.installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return;
  console.log(`Installing ${path.basename(folder)}`);
  execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd: folder, stdio: 'inherit' });
  fs.writeFileSync(stamp, wanted);
}

for (const name of chosen.length > 0 ? chosen : fs.readdirSync(here).sort()) {
  const folder = path.join(here, name);
  if (chosen.length === 0 && !fs.existsSync(path.join(folder, 'package-lock.json'))) continue;
  install(folder);
  const build = path.join(folder, 'build.mjs');
  if (fs.existsSync(build)) execFileSync(process.execPath, [build], { cwd: folder, stdio: 'inherit' });
}
