const path = require('node:path');
const ejs = require('ejs');
ejs.renderFile(path.join(__dirname, 'assets/views/list.ejs'), { names: ['Ada', 'Alan'] }).then(console.log);
