import { start } from 'egg';

const app = await start({ baseDir: import.meta.dirname, ignoreWarning: true });
app.listen(Number(process.env.PORT), '127.0.0.1');
