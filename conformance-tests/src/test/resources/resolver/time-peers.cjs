// Times the other resolvers on one thread. Arguments: the peers' folder, and a file with lines of
// [specifier, importer, mode]. Prints a JSON line for each: the median milliseconds for all requests.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');

const peer = createRequire(process.argv[2] + '/');
const requests = fs.readFileSync(process.argv[3], 'utf8').split('\n').filter(Boolean)
  .map((line) => JSON.parse(line))
  .map(([specifier, importer, mode]) => ({ specifier, folder: path.dirname(importer), mode }));

const asNode = (mode) => ({
  conditionNames: ['node', 'node-addons', 'module-sync', mode],
  extensions: ['.js', '.json', '.node'],
  fullySpecified: mode === 'import',
});

// Each makes a resolver with empty caches, which both modes share.
const makers = {
  'oxc-resolver'() {
    const byRequire = new (peer('oxc-resolver').ResolverFactory)(asNode('require'));
    const byMode = { require: byRequire, import: byRequire.cloneWithOptions(asNode('import')) };
    return ({ specifier, folder, mode }) => byMode[mode].sync(folder, specifier).path;
  },
  'enhanced-resolve'() {
    const { CachedInputFileSystem, ResolverFactory } = peer('enhanced-resolve');
    const fileSystem = new CachedInputFileSystem(fs, Infinity);
    const make = (mode) => ResolverFactory.createResolver({ ...asNode(mode), fileSystem, useSyncFileSystemCalls: true });
    const byMode = { require: make('require'), import: make('import') };
    return ({ specifier, folder, mode }) => {
      try {
        return byMode[mode].resolveSync({}, folder, specifier);
      } catch {
        return undefined;
      }
    };
  },
};

function pass(resolve) {
  const start = performance.now();
  let found = 0;
  for (const request of requests) if (resolve(request)) found++;
  return { found, time: performance.now() - start };
}

const WARM_UPS = 3;
const median = (times) => times.slice(WARM_UPS).sort((a, b) => a - b)[(times.length - WARM_UPS) >> 1];
for (const [name, make] of Object.entries(makers)) {
  const rounds = Array.from({ length: WARM_UPS + 7 }, () => {
    const resolve = make();
    return { empty: pass(resolve), full: pass(resolve) };
  });
  const timeOf = (caches) => median(rounds.map((round) => round[caches].time));
  console.log(JSON.stringify({ name, found: rounds[0].empty.found, empty: timeOf('empty'), full: timeOf('full') }));
}
