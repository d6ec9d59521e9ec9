import { eq } from 'drizzle-orm'
import { birds } from '../../../db/schema.js'

export default async function (fastify) {
  fastify.get('/', async () => fastify.db.select().from(birds))

  const params = { type: 'object', properties: { id: { type: 'integer' } } }
  fastify.get('/:id', { schema: { params } }, async (request) => {
    const [bird] = await fastify.db.select().from(birds).where(eq(birds.id, request.params.id))
    fastify.assert(bird, 404)
    return bird
  })
}
