import { Migrator } from '@mikro-orm/migrations';
import { defineConfig } from '@mikro-orm/sqlite';

export default defineConfig({
  dbName: ':memory:',
  entities: ['./server/entities/*.entity.js'],
  extensions: [Migrator],
  migrations: { path: './migrations', snapshot: false, silent: true },
});
