import { serve } from 'srvx'
import { staticMiddleware } from 'srvx/static'
import handler from './dist/server/server.js'

serve({
  hostname: '127.0.0.1',
  port: process.env.PORT,
  middleware: [staticMiddleware({ dir: 'dist/client' })],
  fetch: (request) => handler.fetch(request),
})
