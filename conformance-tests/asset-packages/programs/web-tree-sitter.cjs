const { Language, Parser } = require('web-tree-sitter');
async function main() {
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(require.resolve('tree-sitter-javascript/tree-sitter-javascript.wasm')));
  console.log(parser.parse('let x = 1;').rootNode.toString());
}
main();
