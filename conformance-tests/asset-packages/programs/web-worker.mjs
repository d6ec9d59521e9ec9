import Worker from 'web-worker';
const worker = new Worker(new URL('./assets/echo-worker.mjs', import.meta.url), { type: 'module' });
worker.addEventListener('message', (event) => {
  console.log(event.data);
  worker.terminate();
});
worker.postMessage('hello');
