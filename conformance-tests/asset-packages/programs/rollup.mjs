import { rollup } from 'rollup';
const sources = { main: 'import { a } from "lib"; console.log(a);', lib: 'export const a = 1, b = 2;' };
const bundle = await rollup({ input: 'main', plugins: [{ name: 'memory', resolveId: (id) => id, load: (id) => sources[id] }] });
const { output } = await bundle.generate({ format: 'cjs' });
console.log(output[0].code);
