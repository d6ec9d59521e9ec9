import 'reflect-metadata'
import { Ignitor } from '@adonisjs/core'

const root = new URL('../', import.meta.url)
const importer = (file: string) => import(file.startsWith('.') ? new URL(file, root).href : file)

await new Ignitor(root, { importer })
  .tap((app) => app.booting(async () => void (await import('#start/env'))))
  .ace()
  .handle(process.argv.slice(2))
