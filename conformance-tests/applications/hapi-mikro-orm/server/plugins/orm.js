import { MikroORM } from '@mikro-orm/sqlite';
import config from '../../mikro-orm.config.js';

export const plugin = {
  name: 'orm',
  async register(server) {
    const orm = await MikroORM.init(config);
    await orm.migrator.up();
    server.decorate('request', 'em', () => orm.em.fork(), { apply: true });
    server.ext('onPostStop', () => orm.close());
  },
};
