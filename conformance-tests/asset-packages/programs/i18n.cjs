const path = require('node:path');
const { I18n } = require('i18n');
const i18n = new I18n({ locales: ['en', 'de'], directory: path.join(__dirname, 'assets/locales'), updateFiles: false });
i18n.setLocale('de');
console.log(i18n.__('Hello %s', 'Ada'), i18n.__mf('{n, plural, one{# Katze} other{# Katzen}}', { n: 2 }));
