// Writes NodeFlagTable.java from the flags that each supported Node reports of itself.
//   node .ci/node-flags.mjs NODE...      with the path of one binary for each supported version
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

const target = new URL('../trace-app/src/main/java/dev/nodetrace/internal/start/NodeFlagTable.java', import.meta.url);

// Node's help does not list every flag, nor say of each whether it takes a value.
const question = `
  const { options, aliases } = require('internal/options').getCLIOptionsInfo();
  const { types } = require('internal/test/binding').internalBinding('options');
  const alone = [types.kNoOp, types.kV8Option, types.kBoolean];
  const flags = new Map([...options].map(([name, { type }]) => [name, !alone.includes(type)]));
  for (const [name, expansion] of aliases) flags.set(name, flags.get(expansion.at(-1)) ?? false);
  console.log(JSON.stringify([...flags].filter(([name]) => /^-[\\w.-]+$/.test(name))));`;

/** @type {(node: string, ...words: string[]) => string} */
const ask = (node, ...words) => execFileSync(node, words, { encoding: 'utf8' });

/**
 * The names as a Java constant, with a blank on both sides of each.
 * @param {string} constant
 * @param {Set<string>} names
 */
function declare(constant, names) {
  const lines = [''];
  for (const name of [...names].sort()) {
    if (lines[lines.length - 1].length + name.length > 88) lines.push('');
    lines[lines.length - 1] += ` ${name}`;
  }
  return `  static final String ${constant} =\n      """\n${lines.map((line) => `      ${line} \\\n`).join('')}      """;\n`;
}

const nodes = process.argv.slice(2);
if (nodes.length === 0) throw new Error('name the binary of each supported Node');
/** @type {Set<string>[]} */
const [withValue, withoutValue, ofV8] = [new Set(), new Set(), new Set()];
for (const node of nodes) {
  for (const [name, takesValue] of JSON.parse(ask(node, '--expose-internals', '--no-warnings', '-e', question))) {
    (takesValue ? withValue : withoutValue).add(name);
  }
  for (const [, name] of ask(node, '--v8-options').matchAll(/^ {2}--([\w-]+) \(/gm)) ofV8.add(name.replaceAll('_', '-'));
}
// V8 reads its own flags, and takes a value only after an equals sign.
for (const name of withValue) {
  if (ofV8.has(name.slice(2))) withValue.delete(name);
  else withoutValue.delete(name);
}

fs.writeFileSync(target, `package dev.nodetrace.internal.start;

/**
 * The flags of Node ${nodes.map((node) => ask(node, '--version').trim()).join(', ')}.
 *
 * <p>.ci/node-flags.mjs writes this file. It is no resource, since opening the jar for one would
 * cost a small trace several milliseconds.
 */
final class NodeFlagTable {
${[declare('WITH_VALUE', withValue), declare('WITHOUT_VALUE', withoutValue), declare('OF_V8', ofV8)].join('\n')}
  private NodeFlagTable() {}
}
`);
