// The plugin for esbuild. The command says what is pinned, and the caller's esbuild bundles the rest.
'use strict';
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { build } = require('../lib/build.js');
const { placeBesideBundles } = require('../lib/beside-bundles.js');
const { removeNeedlessNames } = require('../lib/kept-names.js');

/**
 * @typedef {import('esbuild').BuildOptions} BuildOptions
 * @typedef {{ specifier: string, isImport: boolean, target?: string, external?: string, required?: string, reexport?: string }} PlannedLoad
 * @typedef {{ wrapper?: string, loads?: PlannedLoad[], text?: string }} PlannedFile
 * @typedef {{ base: string, helpers: string, table: string, files: Record<string, PlannedFile | undefined> }} Plan
 */

const PLAN = 'nodetrace-plan.json';
const TABLE = 'nodetrace-table';
const ASKING_ESBUILD = Symbol('nodetrace');
const REQUIRE = 'import { createRequire as __nodetrace_makeRequire } from "node:module"; const require = __nodetrace_makeRequire(import.meta.url);';

/** @param {BuildOptions} settings */
function entriesOf({ entryPoints = [] }) {
  return Object.values(entryPoints).map((entry) => (typeof entry === 'string' ? entry : entry.in));
}

/**
 * @param {BuildOptions} settings
 * @returns {string} the folder that gets the pinned files
 */
function prepare(settings) {
  const folder = settings.outdir ?? (settings.outfile && path.dirname(settings.outfile));
  if (!folder || !settings.bundle || settings.write === false || settings.platform !== 'node' || entriesOf(settings).length === 0) {
    throw new Error("nodetrace needs entryPoints, bundle: true, platform: 'node', and an outdir or outfile that esbuild writes");
  }
  settings.metafile = true;
  settings.keepNames ??= true;
  // Some packages say "sideEffects": false wrongly, and Node runs their modules all the same.
  settings.ignoreAnnotations ??= true;
  settings.inject = [TABLE, ...(settings.inject ?? [])];
  if (settings.format === 'esm' && !/\brequire\b/.test(settings.banner?.js ?? '')) {
    settings.banner = { ...settings.banner, js: [settings.banner?.js, REQUIRE].filter(Boolean).join('\n') };
  }
  return folder;
}

/**
 * Resolves to a module that is no file.
 * @param {string} name
 * @param {string} [code]
 * @param {string} [required] the code that it gets by importing "nodetrace-required"
 */
const made = (name, code = '', required) => ({ path: name, namespace: 'nodetrace', pluginData: { code, required } });

/**
 * @param {import('./pack.js').TraceOptions} [options]
 * @returns {import('esbuild').Plugin}
 */
function nodetrace(options = {}) {
  return {
    name: 'nodetrace',
    setup(esbuild) {
      const settings = esbuild.initialOptions;
      const cwd = settings.absWorkingDir ?? process.cwd();
      const folder = path.resolve(cwd, prepare(settings));
      const makesModule = settings.format === 'esm';
      let scratch = '';
      /** @type {Plan | undefined} */
      let plan;

      esbuild.onStart(async () => {
        plan = undefined;
        scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'nodetrace-plugin-'));
        const out = path.join(scratch, 'out');
        const { log } = await build({
          conditions: settings.conditions && ['node', ...settings.conditions],
          tsconfig: settings.tsconfig,
          ...options,
          external: [...(settings.external ?? []), ...(options.external ?? [])],
          cwd, entries: entriesOf(settings), out, bundle: true, links: false,
        }, [`-Dnodetrace.plugin=${makesModule ? 'esm' : 'cjs'}`]);
        plan = JSON.parse(fs.readFileSync(path.join(out, PLAN), 'utf8'));
        fs.rmSync(path.join(out, PLAN));
        return { warnings: log.split('\n').filter((line) => /\bwarnings?\b/.test(line) && !line.startsWith(' ')).map((text) => ({ text })) };
      });

      esbuild.onResolve({ filter: /^nodetrace-root:/ }, (request) => ({ path: request.path, external: true }));

      esbuild.onResolve({ filter: /^nodetrace-table$/ }, () => made(TABLE, plan?.table));

      esbuild.onResolve({ filter: /^nodetrace-required$/ }, ({ importer, pluginData }) => made(`${importer} required`, pluginData));

      esbuild.onResolve({ filter: /./ }, async ({ path: specifier, importer, kind, resolveDir, pluginData }) => {
        const isImport = kind === 'import-statement' || kind === 'dynamic-import';
        const load = plan?.files[importer]?.loads?.find((each) => each.specifier === specifier && each.isImport === isImport);
        if (!load || pluginData === ASKING_ESBUILD) return undefined;
        const { target, external, required, reexport } = load;
        if (external) return { path: external, external: true };
        if (required) return made(`${path.relative(cwd, importer)} ${specifier} ${kind}`, reexport ?? required, required);
        // esbuild reads tsconfig and package.json only for a file that it has found itself.
        const own = await esbuild.resolve(specifier, { importer, kind, resolveDir, pluginData: ASKING_ESBUILD });
        if (!target) return own.errors.length > 0 && importer.includes('node_modules') ? { path: specifier, external: true } : undefined;
        return own.path === target || own.external ? undefined : { path: target };
      });

      esbuild.onLoad({ filter: /./, namespace: 'nodetrace' }, ({ pluginData }) => ({ contents: pluginData.code, pluginData: pluginData.required, resolveDir: cwd }));

      esbuild.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
        const { wrapper, text } = plan?.files[file] ?? {};
        if (wrapper) return { contents: wrapper, loader: 'js' };
        return text === undefined ? undefined : { contents: text, loader: 'default' };
      });

      esbuild.onEnd(({ errors, metafile }) => {
        try {
          if (!plan || !metafile || errors.length > 0) return;
          const bundles = Object.keys(metafile.outputs).filter((file) => /\.[cm]?js$/.test(file)).map((file) => path.resolve(cwd, file));
          if (settings.keepNames) removeNeedlessNames(bundles, Boolean(settings.sourcemap));
          placeBesideBundles({ from: path.join(scratch, 'out'), folder, base: plan.base, bundles, helpers: plan.helpers, makesModule });
        } catch (error) {
          // esbuild does not log what a plugin finds at this point.
          if (settings.logLevel !== 'silent') console.error(`nodetrace: ${error instanceof Error ? error.message : error}`);
          throw error;
        } finally {
          fs.rmSync(scratch, { recursive: true, force: true });
        }
      });
    },
  };
}

module.exports = nodetrace;
module.exports.nodetrace = nodetrace;
