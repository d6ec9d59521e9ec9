const knex = require('knex')({ client: 'pg' });
console.log(knex('people').where({ name: 'Ada' }).select('id').toString());
console.log(knex.schema.createTable('people', (table) => table.increments()).toString());
