const { LuaFactory } = require('wasmoon');
new LuaFactory().createEngine().then(async (lua) => {
  lua.global.set('sum', (a, b) => a + b);
  console.log(await lua.doString('return sum(10, 32)'));
  lua.global.close();
});
