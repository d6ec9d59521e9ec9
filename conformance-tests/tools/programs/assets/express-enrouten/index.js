module.exports = (router) => router.get('/', (req, res) => res.send('home'));
