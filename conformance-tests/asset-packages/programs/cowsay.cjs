const cowsay = require('cowsay');
console.log(cowsay.say({ text: 'Hello', f: 'tux' }));
