import { fileURLToPath } from 'node:url';
import Mocha from 'mocha';
const mocha = new Mocha({ reporter: 'tap', ui: 'tdd' });
mocha.addFile(fileURLToPath(new URL('assets/sum.spec.cjs', import.meta.url)));
await mocha.loadFilesAsync();
mocha.run((failures) => { process.exitCode = failures; });
