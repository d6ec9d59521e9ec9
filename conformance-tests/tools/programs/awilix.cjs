const { createContainer } = require('awilix');
const container = createContainer().loadModules(['*.js'], { cwd: `${__dirname}/assets/awilix`, formatName: 'camelCase' });
console.log(container.resolve('orderService').total('tea', 3));
