import {ParcelApplication} from './application';

async function main() {
  const app = new ParcelApplication({rest: {host: '127.0.0.1', port: Number(process.env.PORT)}});
  await app.boot();
  await app.start();
}

main().catch(error => {
  console.error(error);
  process.exit(1);
});
