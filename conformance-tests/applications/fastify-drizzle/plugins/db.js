import { drizzle } from 'drizzle-orm/libsql'
import { migrate } from 'drizzle-orm/libsql/migrator'
import fp from 'fastify-plugin'

export default fp(async (fastify) => {
  const db = drizzle(':memory:')
  await migrate(db, { migrationsFolder: './drizzle' })
  fastify.decorate('db', db)
})
