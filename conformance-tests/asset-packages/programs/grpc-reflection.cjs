const path = require('node:path');
const protoLoader = require('@grpc/proto-loader');
const { ReflectionService } = require('@grpc/reflection');
const definition = protoLoader.loadSync(path.join(__dirname, 'assets/clock.proto'));
new ReflectionService(definition).addToServer({ addService: (service) => console.log(service.ServerReflectionInfo.path) });
