const Liftoff = require('liftoff');
const tool = new Liftoff({ name: 'kettle', extensions: { '.js': null, '.json': null } });
tool.prepare({}, (env) => tool.execute(env, () => console.log(require(env.configPath).boil())));
