import path from 'node:path';
import Handlebars from 'handlebars';
import { Ferry } from '../entities/ferry.entity.js';

export const plugin = {
  name: 'site',
  register(server) {
    server.views({
      engines: { html: Handlebars },
      relativeTo: path.join(import.meta.dirname, '..'),
      path: 'templates',
      layout: true,
      partialsPath: 'templates/partials',
      helpersPath: 'templates/helpers',
    });
    server.route([
      {
        method: 'GET',
        path: '/',
        async handler({ em }, h) {
          const ferries = await em.findAll(Ferry, { populate: ['port'] });
          return h.view('index', { ferries: ferries.map(({ name, port }) => ({ name, port: port.name })) });
        },
      },
      { method: 'GET', path: '/assets/{file*}', handler: { directory: { path: '.' } } },
    ]);
  },
};
