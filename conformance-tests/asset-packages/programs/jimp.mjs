import { Jimp, loadFont, measureText } from 'jimp';
import { SANS_16_BLACK } from 'jimp/fonts';
const font = await loadFont(SANS_16_BLACK);
const image = new Jimp({ width: 80, height: 20, color: 0xffffffff });
image.print({ font, x: 0, y: 0, text: 'Hello' });
console.log(measureText(font, 'Hello'), (await image.getBuffer('image/png')).length);
