import { Env } from '@adonisjs/core/env'

export default await Env.create(new URL('../', import.meta.url), {
  LOG_LEVEL: Env.schema.string(),
  SITE_NAME: Env.schema.string(),
})
