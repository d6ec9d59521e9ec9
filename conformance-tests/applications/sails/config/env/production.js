module.exports = {
  port: process.env.PORT,
  explicitHost: '127.0.0.1',
  datastores: { default: { adapter: 'sails-disk', inMemoryOnly: true } },
  blueprints: { rest: true, shortcuts: false },
  paths: { public: 'www' },
  log: { level: 'warn' },
};
