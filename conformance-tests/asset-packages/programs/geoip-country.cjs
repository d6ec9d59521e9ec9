const geoip = require('geoip-country');
console.log(geoip.lookup('207.97.227.239').country);
