import Tinypool from 'tinypool';
const pool = new Tinypool({ filename: new URL('./assets/add-worker.mjs', import.meta.url).href, minThreads: 1, maxThreads: 1 });
console.log(await pool.run({ a: 4, b: 6 }));
await pool.destroy();
