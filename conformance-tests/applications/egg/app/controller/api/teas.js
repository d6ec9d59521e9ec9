import { Controller } from 'egg';

export default class TeasController extends Controller {
  async index() {
    this.ctx.body = await this.service.tea.list();
  }
}
