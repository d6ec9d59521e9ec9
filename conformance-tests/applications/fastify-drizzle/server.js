import Fastify from 'fastify'
import app from './app.js'

const server = Fastify({ logger: { level: 'warn' } })
await server.register(app)
await server.listen({ host: '127.0.0.1', port: Number(process.env.PORT) })
