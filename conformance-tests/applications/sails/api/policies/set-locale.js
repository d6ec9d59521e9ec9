module.exports = function (req, res, proceed) {
  req.setLocale(req.param('lang', 'en'));
  return proceed();
};
