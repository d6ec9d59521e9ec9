import type { HttpContext } from '@adonisjs/core/http'
import i18nManager from '@adonisjs/i18n/services/main'
import Trail from '#models/trail'
import env from '#start/env'

export default class TrailsController {
  index() {
    return Trail.query().orderBy('id')
  }

  async home({ request, view }: HttpContext) {
    const trails = await this.index()
    const heading = i18nManager.locale(request.input('lang', 'en')).t('trails.count', { count: trails.length })
    return view.render('pages/home', { site: env.get('SITE_NAME'), heading, trails })
  }
}
