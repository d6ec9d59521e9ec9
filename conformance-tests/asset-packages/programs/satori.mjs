import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import satori from 'satori';
const data = await readFile(join(process.cwd(), 'node_modules/@fontsource/roboto/files/roboto-latin-400-normal.woff'));
const svg = await satori({ type: 'div', props: { children: 'Hello' } }, { width: 100, height: 40, fonts: [{ name: 'Roboto', data }] });
console.log(svg.slice(0, 40), svg.length);
