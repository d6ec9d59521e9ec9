export default { dialect: 'sqlite', schema: './db/schema.js', out: './drizzle' }
