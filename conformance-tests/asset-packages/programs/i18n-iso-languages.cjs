const languages = require('@cospired/i18n-iso-languages');
languages.registerLocale(require('@cospired/i18n-iso-languages/langs/de.json'));
console.log(languages.getName('fr', 'de'), languages.alpha2ToAlpha3T('de'));
