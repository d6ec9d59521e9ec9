const { CMUDict } = require('cmudict');
console.log(new CMUDict().get('kettle'));
