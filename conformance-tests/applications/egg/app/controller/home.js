import { Controller } from 'egg';

export default class HomeController extends Controller {
  async index() {
    const { ctx } = this;
    await ctx.render('home.tpl', { title: ctx.__('title'), teas: await ctx.service.tea.list() });
  }
}
