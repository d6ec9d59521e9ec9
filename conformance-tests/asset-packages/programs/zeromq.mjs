import { Pull, Push } from 'zeromq';
const [push, pull] = [new Push(), new Pull()];
await push.bind('inproc://work');
pull.connect('inproc://work');
await push.send('some work');
console.log(String(await pull.receive()));
push.close();
pull.close();
