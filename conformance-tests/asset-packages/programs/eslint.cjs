const { ESLint } = require('eslint');
async function main() {
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: { rules: { 'no-unused-vars': 'error', eqeqeq: 'warn' } } });
  const results = await eslint.lintText('const unused = 1 == 2;\n');
  const formatter = await eslint.loadFormatter('json');
  console.log(JSON.parse(await formatter.format(results))[0].messages.map((message) => message.message));
}
main();
