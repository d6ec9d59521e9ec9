// Argument: oxc-parser's folder. In: one file a line. Out: for each, the JSON text of its literal
// [specifier, mode] pairs. All lines are JSON strings. A parser other than ours picks the requests.
const fs = require('node:fs');
const { createRequire } = require('node:module');

const IMPORTS = new Set(['ImportDeclaration', 'ImportExpression', 'ExportAllDeclaration', 'ExportNamedDeclaration']);
const isRequire = (callee) =>
  callee.name === 'require' || (callee.object?.name === 'require' && callee.property.name === 'resolve');

function requestsIn(program) {
  const found = new Map();
  const add = (node, mode) => {
    const text = node?.expressions?.length === 0 ? node.quasis[0].value.cooked : node?.value;
    if (typeof text === 'string') found.set(mode + text, [text, mode]);
  };
  for (const pending = [program]; pending.length > 0; ) {
    const node = pending.pop();
    if (IMPORTS.has(node.type)) add(node.source, 'import');
    if (node.type === 'CallExpression' && isRequire(node.callee)) add(node.arguments[0], 'require');
    for (const key in node) if (node[key] && typeof node[key] === 'object') pending.push(node[key]);
  }
  return [...found.values()];
}

const entry = createRequire(process.argv[2] + '/').resolve('oxc-parser');
const { parseSync } = require(entry);
for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  const file = JSON.parse(line);
  const { program } = parseSync(file, fs.readFileSync(file, 'utf8'));
  console.log(JSON.stringify(JSON.stringify(requestsIn(program))));
}
