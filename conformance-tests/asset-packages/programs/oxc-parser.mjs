import { parseSync } from 'oxc-parser';
const { program, module } = parseSync('a.ts', 'import a from "b"; let n: number = 1;');
console.log(program.body.map((node) => node.type), module.staticImports[0].moduleRequest.value);
