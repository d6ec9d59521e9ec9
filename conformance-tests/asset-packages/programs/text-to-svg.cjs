const TextToSVG = require('text-to-svg');
console.log(TextToSVG.loadSync().getMetrics('hello', { fontSize: 72 }));
