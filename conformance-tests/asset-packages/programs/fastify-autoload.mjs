import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import autoLoad from '@fastify/autoload';
import fastify from 'fastify';
const app = fastify();
app.register(autoLoad, { dir: join(dirname(fileURLToPath(import.meta.url)), 'assets/routes') });
console.log((await app.inject('/users')).body);
await app.close();
