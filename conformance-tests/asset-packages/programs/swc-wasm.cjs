const { transformSync } = require('@swc/wasm');
console.log(transformSync('const square = (n) => n ** 2;', { jsc: { target: 'es5' } }).code);
