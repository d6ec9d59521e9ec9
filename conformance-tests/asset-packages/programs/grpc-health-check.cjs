const { Server } = require('@grpc/grpc-js');
const { HealthImplementation, service } = require('grpc-health-check');
new HealthImplementation({ '': 'SERVING' }).addToServer(new Server());
console.log(service.Check.path, service.Check.requestSerialize({ service: 'shop' }).toString('hex'));
