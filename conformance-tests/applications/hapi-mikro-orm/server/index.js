import Glue from '@hapi/glue';
import manifest from './manifest.js';

const server = await Glue.compose(manifest, { relativeTo: import.meta.dirname });
await server.start();
