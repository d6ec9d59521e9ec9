import { readFileSync } from 'node:fs';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
const data = new Uint8Array(readFileSync(new URL('assets/hello.pdf', import.meta.url)));
const pdf = await getDocument({ data, standardFontDataUrl: 'node_modules/pdfjs-dist/standard_fonts/' }).promise;
const page = await pdf.getPage(1);
console.log((await page.getTextContent()).items.map((item) => item.str), (await page.getOperatorList()).fnArray.length);
await pdf.destroy();
