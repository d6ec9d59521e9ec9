const { spawn, Thread, Worker } = require('threads');
spawn(new Worker('./assets/shout-worker'), { timeout: 30_000 }).then(async (worker) => {
  console.log(await worker.shout('hello'));
  await Thread.terminate(worker);
});
