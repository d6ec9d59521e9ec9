const countries = require('i18n-iso-countries');
console.log(countries.getName('US', 'de'), countries.getAlpha2Code('Allemagne', 'fr'));
