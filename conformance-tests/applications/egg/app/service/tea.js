import fs from 'node:fs/promises';
import path from 'node:path';
import { Service } from 'egg';

export default class TeaService extends Service {
  async list() {
    return JSON.parse(await fs.readFile(path.join(this.config.baseDir, 'data/teas.json'), 'utf8'));
  }
}
