export default async function (fastify) {
  fastify.addHook('preSerialization', async (request, reply, data) => ({ data }))
}
