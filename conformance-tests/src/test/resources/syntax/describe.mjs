// Prints what oxc-parser finds in each source below a folder, in the form of ParserConformanceTest.
// Usage: node describe.mjs PEERS FOLDER
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const [peers, folder] = process.argv.slice(2);
const oxc = createRequire(path.join(peers, 'package.json')).resolve('oxc-parser');
const { parseSync, rawTransferSupported } = await import(pathToFileURL(oxc));
const experimentalRawTransfer = rawTransferSupported();

const COUNTED = {
  CallExpression: 0, NewExpression: 0,
  FunctionDeclaration: 1, FunctionExpression: 1, ArrowFunctionExpression: 1,
  MemberExpression: 2,
  BinaryExpression: 3, LogicalExpression: 3,
  ConditionalExpression: 4,
  ImportExpression: 5,
};

// Types can hold expressions, as in `interface A extends b.C`, and we keep nothing of types.
const TYPES = new Set(['TSInterfaceDeclaration', 'TSTypeLiteral', 'TSClassImplements', 'TSAbstractMethodDefinition']);

function parse(file, text) {
  const lang = /\.[cm]?js$/.test(file) ? 'jsx' : undefined;
  for (const sourceType of ['commonjs', 'module']) {
    const result = parseSync(file, text, { lang, sourceType, preserveParens: false, experimentalRawTransfer });
    if (result.errors.length === 0) return result.program;
  }
}

function imports(program) {
  const isType = (node) => node.importKind === 'type' || node.exportKind === 'type';
  return program.body.filter((node) => node.source && !isType(node)).map((node) => node.source.value);
}

// For each counted kind, the sum of the nodes' lengths: it changes if any is read differently.
function shape(program) {
  const sums = [0, 0, 0, 0, 0, 0];
  for (const stack = [program]; stack.length > 0; ) {
    const node = stack.pop();
    if (node.declare || TYPES.has(node.type)) continue;
    // The parsers differ on where a method's function starts, so functions count one each.
    if (node.type in COUNTED) sums[COUNTED[node.type]] += COUNTED[node.type] === 1 ? 1 : node.end - node.start;
    for (const key in node) {
      if (typeof node[key] === 'object' && node[key] !== null) stack.push(node[key]);
    }
  }
  return sums;
}

for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
  if (!entry.isFile() || !/\.([cm]?[jt]s|[jt]sx)$/.test(entry.name)) continue;
  const file = path.join(entry.parentPath, entry.name);
  const program = parse(file, fs.readFileSync(file, 'utf8'));
  if (!program) continue;
  const sums = /\.d\.[cm]?ts$/.test(file) ? [] : shape(program);
  fs.writeSync(1, `${JSON.stringify({ file, imports: imports(program), shape: sums.map(String) })}\n`);
}
