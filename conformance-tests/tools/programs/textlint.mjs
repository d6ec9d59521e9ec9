import { createLinter, loadLinterFormatter, loadTextlintrc } from 'textlint';
const linter = createLinter({ descriptor: await loadTextlintrc() });
const result = await linter.lintText('# Plan\n\nTODO: order cups\n', 'plan.md');
const formatter = await loadLinterFormatter({ formatterName: 'compact' });
console.log(formatter.format([{ ...result, filePath: 'plan.md' }]));
