import { fileURLToPath } from 'node:url';
import { exiftool } from 'exiftool-vendored';
const tags = await exiftool.read(fileURLToPath(new URL('assets/dot.svg', import.meta.url)));
console.log(tags.MIMEType, tags.ImageWidth);
await exiftool.end();
