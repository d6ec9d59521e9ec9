import { randomUUID } from 'node:crypto';
import os from 'node:os';
import path from 'node:path';

export default (appInfo) => {
  const scratch = path.join(os.tmpdir(), appInfo.name);
  return {
    keys: randomUUID(),
    rundir: path.join(scratch, 'run'),
    logger: { dir: path.join(scratch, 'logs') },
    customLogger: { scheduleLogger: { file: path.join(scratch, 'logs', 'schedule.log') } },
    middleware: ['poweredBy'],
    view: { defaultViewEngine: 'nunjucks', mapping: { '.tpl': 'nunjucks' } },
    i18n: { defaultLocale: 'en-US' },
    shop: { currency: 'TEST' },
  };
};
