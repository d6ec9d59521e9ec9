import { PGlite } from '@electric-sql/pglite';
import { fuzzystrmatch } from '@electric-sql/pglite/contrib/fuzzystrmatch';
const db = new PGlite({ extensions: { fuzzystrmatch } });
await db.exec('create extension fuzzystrmatch');
console.log((await db.query("select levenshtein('kitten', 'sitting') as distance")).rows);
await db.close();
