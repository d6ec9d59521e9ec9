import path from 'node:path'
import fastifyStatic from '@fastify/static'
import view from '@fastify/view'
import { Eta } from 'eta'
import fp from 'fastify-plugin'

export default fp(async (fastify) => {
  fastify.register(fastifyStatic, { root: path.join(import.meta.dirname, '..', 'public'), prefix: '/public/' })
  fastify.register(view, { engine: { eta: new Eta() }, templates: 'templates' })
})
