export default ({ router, controller }) => {
  router.get('/', controller.home.index);
  router.resources('teas', '/api/teas', controller.api.teas);
};
