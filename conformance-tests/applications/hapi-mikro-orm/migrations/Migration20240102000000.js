import { Migration } from '@mikro-orm/migrations';

export class Migration20240102000000 extends Migration {
  async up() {
    this.addSql("insert into port values (1, 'North quay')");
    this.addSql("insert into ferry values (1, 'Morning line', 1), (2, 'Evening line', 1)");
  }
}
