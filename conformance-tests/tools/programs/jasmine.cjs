const Jasmine = require('jasmine');
const runner = new Jasmine();
runner.loadConfigFile('programs/assets/jasmine/jasmine.json').then(() => {
  runner.clearReporters();
  runner.addReporter({ specDone: (result) => console.log(result.fullName, result.status) });
  return runner.execute();
});
