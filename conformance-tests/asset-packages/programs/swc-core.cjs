const swc = require('@swc/core');
console.log(swc.transformSync('const n: number = 2 ** 3;', { swcrc: false, jsc: { parser: { syntax: 'typescript' }, target: 'es5' } }).code);
