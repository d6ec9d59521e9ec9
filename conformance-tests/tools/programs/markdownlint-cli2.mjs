import { main } from 'markdownlint-cli2';
const lines = [];
await main({ directory: 'programs/assets/markdownlint-cli2', argv: ['*.md'], logMessage: (line) => lines.push(line), logError: (line) => lines.push(line) });
if (!lines.some((line) => line.includes('MD018'))) throw new Error('The heading was not reported');
console.log(lines.join('\n'));
