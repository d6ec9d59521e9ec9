// The plugin for esbuild. The command says what is pinned, and the caller's esbuild bundles the rest.
'use strict';
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { build } = require('../lib/build.js');
const { ROOT, placeBesideBundles } = require('../lib/beside-bundles.js');

/**
 * @typedef {import('esbuild').BuildOptions} BuildOptions
 * @typedef {{ place?: string, isModule?: boolean, loads?: [string, boolean, string | null][], text?: string }} PlannedFile
 * @typedef {{ base: string, moduleHelpers: string, commonHelpers: string, files: Record<string, PlannedFile | undefined> }} Plan
 */

const PLAN = 'nodetrace-plan.json';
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
  if (settings.format === 'esm' && !/\brequire\b/.test(settings.banner?.js ?? '')) {
    settings.banner = { ...settings.banner, js: [settings.banner?.js, REQUIRE].filter(Boolean).join('\n') };
  }
  return folder;
}

/** @param {string} place */
const urlOf = (place) => ROOT + place.replace(/[%#?\\]/g, encodeURIComponent);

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
        }, ['-Dnodetrace.plugin=true']);
        plan = JSON.parse(fs.readFileSync(path.join(out, PLAN), 'utf8'));
        fs.rmSync(path.join(out, PLAN));
        return { warnings: log.split('\n').filter((line) => /\bwarnings?\b/.test(line) && !line.startsWith(' ')).map((text) => ({ text })) };
      });

      esbuild.onResolve({ filter: /^nodetrace-root:/ }, (request) => ({ path: request.path, external: true }));

      esbuild.onResolve({ filter: /./ }, async ({ path: specifier, importer, kind, resolveDir, pluginData }) => {
        const isImport = kind === 'import-statement' || kind === 'dynamic-import';
        const target = plan?.files[importer]?.loads?.find((load) => load[0] === specifier && load[1] === isImport)?.[2];
        if (target === undefined || pluginData === ASKING_ESBUILD) return undefined;
        const { place, isModule } = plan?.files[target ?? ''] ?? {};
        if (!place) {
          // esbuild reads tsconfig and package.json only for a file that it has found itself.
          const own = await esbuild.resolve(specifier, { importer, kind, resolveDir, pluginData: ASKING_ESBUILD });
          if (target === null) return own.errors.length > 0 && importer.includes('node_modules') ? { path: specifier, external: true } : undefined;
          return own.path === target || own.external ? undefined : { path: target };
        }
        // An import runs before all of the bundle, so CommonJS is required in its turn.
        if (kind === 'import-statement' && !(isModule && makesModule)) return { path: place, namespace: 'nodetrace' };
        return { path: isImport ? urlOf(place) : ROOT + place, external: true };
      });

      esbuild.onLoad({ filter: /./, namespace: 'nodetrace' }, ({ path: place }) => ({ contents: `module.exports = require(${JSON.stringify(ROOT + place)});` }));

      esbuild.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
        const { place, isModule, text } = plan?.files[file] ?? {};
        if (place) {
          // Only an entry is both pinned and loaded.
          const contents = isModule && makesModule ? `export * from ${JSON.stringify(urlOf(place))};` : `module.exports = require(${JSON.stringify(ROOT + place)});`;
          return { contents, loader: 'js' };
        }
        return text === undefined ? undefined : { contents: text, loader: 'default' };
      });

      esbuild.onEnd(({ errors, metafile }) => {
        try {
          if (!plan || !metafile || errors.length > 0) return;
          const bundles = Object.keys(metafile.outputs).filter((file) => /\.[cm]?js$/.test(file)).map((file) => path.resolve(cwd, file));
          const helpers = makesModule ? plan.moduleHelpers : plan.commonHelpers;
          placeBesideBundles({ from: path.join(scratch, 'out'), folder, base: plan.base, bundles, helpers, makesModule });
        } finally {
          fs.rmSync(scratch, { recursive: true, force: true });
        }
      });
    },
  };
}

module.exports = nodetrace;
module.exports.nodetrace = nodetrace;
