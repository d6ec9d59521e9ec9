import { loadConfig } from 'c12';
const { config } = await loadConfig({ name: 'bakery', jitiOptions: { fsCache: false } });
console.log(config.ovens, config.bread.toUpperCase());
