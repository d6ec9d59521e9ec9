const log4js = require('log4js');
log4js.configure({
  appenders: {
    out: { type: 'stdout', layout: { type: 'pattern', pattern: '%p %c %m' } },
    errors: { type: 'logLevelFilter', appender: 'out', level: 'error' },
  },
  categories: { default: { appenders: ['errors'], level: 'debug' } },
});
const logger = log4js.getLogger('shop');
logger.info('open');
logger.error('out of tea');
