// Arguments: the typescript package's folder, and the main tsconfig.
// In: [specifier, importer, mode] on each line. Out: the path or "failed", as a JSON string.
const fs = require('node:fs');

const [peer, mainFile] = process.argv.slice(2);
const ts = require(peer);
const read = (file) => ts.getParsedCommandLineOfConfigFile(file, {}, ts.sys);
const main = read(mainFile);
const referenced = (main.projectReferences ?? []).map((reference) => read(ts.resolveProjectReferencePath(reference)));

for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  const [specifier, importer, mode] = JSON.parse(line);
  const { options } = referenced.find((project) => project.fileNames.includes(importer)) ?? main;
  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    importer,
    { ...options, module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler },
    ts.sys,
    undefined,
    undefined,
    mode === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
  );
  console.log(JSON.stringify(resolvedModule?.resolvedFileName ?? 'failed'));
}
