import { birds } from '../db/schema.js'

export default async function (fastify) {
  fastify.get('/', async (request, reply) => reply.viewAsync('index.eta', { birds: await fastify.db.select().from(birds) }))
}
