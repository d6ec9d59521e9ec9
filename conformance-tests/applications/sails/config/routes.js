module.exports.routes = {
  'GET /': { action: 'view-home' },
  'GET /api/summary': 'ToolController.summary',
};
