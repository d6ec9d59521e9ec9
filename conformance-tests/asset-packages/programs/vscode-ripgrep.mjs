import { execFileSync } from 'node:child_process';
import { rgPath } from '@vscode/ripgrep';
console.log(execFileSync(rgPath, ['-n', 'tw.'], { input: 'one\ntwo\n', encoding: 'utf8' }));
