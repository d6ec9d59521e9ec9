import router from '@adonisjs/core/services/router'

const TrailsController = () => import('#controllers/trails_controller')

router.get('/', [TrailsController, 'home'])
router.get('/api/trails', [TrailsController, 'index'])
