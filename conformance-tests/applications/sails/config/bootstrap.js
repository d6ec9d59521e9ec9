module.exports.bootstrap = async function () {
  await Tool.createEach([{ name: 'Spade', weight: 1800 }, { name: 'Rake', weight: 950 }]);
};
