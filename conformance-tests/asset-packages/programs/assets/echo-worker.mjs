addEventListener('message', (event) => postMessage(`${event.data} back`));
