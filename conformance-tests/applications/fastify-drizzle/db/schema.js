import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'

export const birds = sqliteTable('birds', {
  id: integer('id').primaryKey(),
  name: text('name').notNull()
})
