import { defineConfig } from '@adonisjs/static'

export default defineConfig({ enabled: true, etag: true })
