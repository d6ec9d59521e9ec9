const Mailgen = require('mailgen');
const generator = new Mailgen({ theme: 'salted', product: { name: 'Shop', link: 'https://example.com/', copyright: 'Shop' } });
const email = { body: { name: 'Ada', intro: 'Welcome!' } };
console.log(generator.generate(email).length, generator.generatePlaintext(email));
