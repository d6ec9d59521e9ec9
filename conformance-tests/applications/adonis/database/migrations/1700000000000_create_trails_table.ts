import { BaseSchema } from '@adonisjs/lucid/schema'

export default class extends BaseSchema {
  async up() {
    this.schema.createTable('trails', (table) => {
      table.increments('id')
      table.string('name').notNullable()
    })
    this.defer(async (db) => void (await db.table('trails').multiInsert([{ name: 'Ridge' }, { name: 'Lake loop' }])))
  }
}
