module.exports = {
  async summary(req, res) {
    res.json({ weight: await sails.helpers.formatWeight(await Tool.sum('weight')) });
  },
};
