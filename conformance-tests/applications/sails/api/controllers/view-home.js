module.exports = {
  friendlyName: 'View home',
  exits: { success: { responseType: 'view', viewTemplatePath: 'pages/home' } },
  fn: async () => ({ tools: await Tool.find().sort('name ASC') }),
};
