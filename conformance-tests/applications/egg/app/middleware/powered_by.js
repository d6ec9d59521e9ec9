export default (options, app) => async (ctx, next) => {
  await next();
  ctx.set('x-powered-by', app.name);
};
