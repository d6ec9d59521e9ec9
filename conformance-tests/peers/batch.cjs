// Lets the conformance kit ask another resolver, each set up to be as like Node 24 as its options allow.
// The argument is enhanced-resolve, oxc-resolver or nft. No answer has a format or an error code.
const fs = require('node:fs');
const { createRequire, isBuiltin } = require('node:module');
const { dirname, join } = require('node:path');
const readline = require('node:readline');

const peer = createRequire(join(process.env.PEERS ?? __dirname, 'package.json'));
const conditions = ['node', 'node-addons', 'module-sync'];
const asNode = (mode) => ({
  conditionNames: [...conditions, mode],
  extensions: ['.js', '.json', '.node'],
  fullySpecified: mode === 'import',
});
const forEachMode = (make) => ({ require: make('require'), import: make('import') });

// Each gives a function that finds a path, and that throws or gives nothing if there is none.
const makers = {
  'enhanced-resolve'() {
    const { ResolverFactory } = peer('enhanced-resolve');
    const resolvers = forEachMode((mode) => ResolverFactory.createResolver({ ...asNode(mode), fileSystem: fs, useSyncFileSystemCalls: true }));
    // It marks a # that is part of a file's name with a NUL.
    return ({ specifier, from, mode }) => resolvers[mode].resolveSync({}, dirname(from), specifier).replaceAll('\0#', '#');
  },
  'oxc-resolver'() {
    const { ResolverFactory } = peer('oxc-resolver');
    const resolvers = forEachMode((mode) => new ResolverFactory({ ...asNode(mode), builtinModules: true }));
    return ({ specifier, from, mode }) => {
      const { path, builtin } = resolvers[mode].sync(dirname(from), specifier);
      return builtin?.resolved ?? path;
    };
  },
  nft() {
    const { Job } = peer('@vercel/nft/out/node-file-trace');
    const { resolve } = peer('@vercel/nft');
    const job = new Job({ base: '/', conditions, exportsOnly: true, ts: false });
    return async ({ specifier, from, mode }) => [await resolve(specifier, from, job, mode === 'require')].flat()[0];
  },
};

async function answer(find, request) {
  // The tools that use these resolvers set builtins aside first.
  if (isBuiltin(request.specifier)) return { builtin: request.specifier };
  try {
    const found = await find(request);
    if (!found) return { error: '' };
    return isBuiltin(found) ? { builtin: found } : { path: found };
  } catch {
    return { error: '' };
  }
}

async function serve(find) {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(await answer(find, JSON.parse(line))));
  }
}

serve(makers[process.argv[2]]());
