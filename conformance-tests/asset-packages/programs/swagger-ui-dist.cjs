const fs = require('node:fs');
const path = require('node:path');
const folder = require('swagger-ui-dist').getAbsoluteFSPath();
for (const name of ['index.html', 'swagger-ui.css']) console.log(name, fs.readFileSync(path.join(folder, name)).length);
