import { Migration } from '@mikro-orm/migrations';

export class Migration20240101000000 extends Migration {
  async up() {
    this.addSql('create table port (id integer primary key, name text not null)');
    this.addSql('create table ferry (id integer primary key, name text not null, port_id integer references port (id))');
  }
}
