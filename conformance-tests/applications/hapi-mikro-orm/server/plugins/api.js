import { Ferry } from '../entities/ferry.entity.js';

export const plugin = {
  name: 'api',
  register(server) {
    server.route({ method: 'GET', path: '/ferries', handler: ({ em }) => em.findAll(Ferry, { populate: ['port'] }) });
  },
};
