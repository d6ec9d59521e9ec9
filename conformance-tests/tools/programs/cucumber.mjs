import { loadConfiguration, runCucumber } from '@cucumber/cucumber/api';
import { PassThrough } from 'node:stream';
const { runConfiguration } = await loadConfiguration();
const statuses = [];
const { success } = await runCucumber(runConfiguration, { stdout: new PassThrough().resume() }, (message) => {
  if (message.testStepFinished) statuses.push(message.testStepFinished.testStepResult.status);
});
if (!success || statuses.length === 0) throw new Error('The scenario did not pass');
console.log(statuses);
