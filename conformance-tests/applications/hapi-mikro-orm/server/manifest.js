import path from 'node:path';

export default {
  server: {
    host: '127.0.0.1',
    port: process.env.PORT,
    routes: { files: { relativeTo: path.join(import.meta.dirname, '../public') } },
  },
  register: {
    plugins: [
      '@hapi/inert',
      '@hapi/vision',
      { plugin: './plugins/orm' },
      { plugin: './plugins/site' },
      { plugin: './plugins/api', routes: { prefix: '/api' } },
    ],
  },
};
