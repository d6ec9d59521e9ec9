package dev.nodetrace;

/** Projects that several tests share. */
final class Projects {
  /**
   * Uses every operation of the port, and every way in which one file's needs depend on another.
   */
  static final String RICH =
      """
      const fs = require('fs');
      require('linked');
      require('@/alias');
      require('./lang/' + process.argv[2]);
      require('./lib/load')('./plugin');
      require(require('./lib/names').store);
      fs.readdirSync(__dirname + '/data');
      fs.readFileSync('note.txt');
      require('addon');
      -- package.json
      { "name": "app" }
      -- tsconfig.json
      { "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }
      -- lib/alias.js
      -- lib/load.js
      module.exports = (name) => require(name);
      -- lib/plugin.js
      -- lib/names.js
      exports.store = './lib/store';
      -- lib/store.js
      -- lang/de.js
      -- lang/fr.js
      import 'linked/esm';
      -- data/a.txt
      -- data/deep/b.txt
      -- note.txt
      -- extra/job.js
      -- node_modules/linked -> ../packages/linked
      -- packages/linked/package.json
      { "exports": { ".": "./index.js", "./esm": "./esm.mjs" } }
      -- packages/linked/index.js
      -- packages/linked/esm.mjs
      -- node_modules/addon/index.js
      require('bindings')('addon');
      -- node_modules/addon/build/Release/addon.node
      -- node_modules/bindings/index.js
      """;

  private Projects() {}
}
