module.exports = (router) => router.get('/:name', (req, res) => res.json(req.params));
