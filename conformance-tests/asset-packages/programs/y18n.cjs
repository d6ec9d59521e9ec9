const path = require('node:path');
const { __, __n } = require('y18n')({ locale: 'fr', directory: path.join(__dirname, 'assets/locales'), updateFiles: false });
console.log(__('Hello %s', 'Ada'), __n('%d cat', '%d cats', 2));
