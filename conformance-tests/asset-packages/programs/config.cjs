const config = require('config');
console.log(config.get('shop.name'), config.get('shop.shelves'));
