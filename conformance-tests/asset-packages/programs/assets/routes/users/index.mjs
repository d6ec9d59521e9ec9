import { users } from '../../users.mjs';
export default async function (app) {
  app.get('/', async () => users);
}
