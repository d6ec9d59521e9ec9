import { createEngine } from '@secretlint/node';
const engine = await createEngine({ formatter: 'json', color: false });
const { ok, output } = await engine.executeOnContent({ content: 'The blend is RECIPE-1234.', filePath: 'notes.txt' });
console.log(ok, JSON.parse(output)[0].messages.map((message) => message.ruleId));
