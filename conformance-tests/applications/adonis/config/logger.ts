import env from '#start/env'
import { defineConfig, targets } from '@adonisjs/core/logger'

export default defineConfig({
  default: 'app',
  loggers: {
    app: { enabled: true, level: env.get('LOG_LEVEL'), transport: { targets: [targets.file({ destination: 1 })] } },
  },
})
