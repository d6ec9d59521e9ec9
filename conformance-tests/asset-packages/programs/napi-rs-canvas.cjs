const { createCanvas } = require('@napi-rs/canvas');
const canvas = createCanvas(20, 20);
const context = canvas.getContext('2d');
context.fillStyle = '#03a9f4';
context.fillRect(0, 0, 10, 10);
console.log([...context.getImageData(5, 5, 1, 1).data], canvas.toBuffer('image/png').length);
