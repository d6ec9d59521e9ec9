import { parentPort, workerData } from 'node:worker_threads';
import bytes from 'bytes';

parentPort.postMessage(bytes(workerData));
