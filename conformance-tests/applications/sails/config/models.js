module.exports.models = {
  migrate: 'safe',
  archiveModelIdentity: false,
  attributes: { id: { type: 'number', autoIncrement: true } },
};
