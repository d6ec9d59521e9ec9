const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const webpack = require('webpack');
const out = mkdtempSync(path.join(tmpdir(), 'webpack-'));
webpack({ mode: 'production', entry: path.resolve(__dirname, 'assets/page.js'), output: { path: out } }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
  console.log(readFileSync(path.join(out, 'main.js'), 'utf8'));
  rmSync(out, { recursive: true });
});
