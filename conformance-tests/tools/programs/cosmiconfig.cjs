const { cosmiconfig } = require('cosmiconfig');
cosmiconfig('teashop').search().then((result) => console.log(result.config));
