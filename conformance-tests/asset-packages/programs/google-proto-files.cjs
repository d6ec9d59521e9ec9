const protos = require('google-proto-files');
const root = protos.loadSync(protos.getProtoPath('rpc', 'status.proto'));
console.log(Object.keys(root.lookupType('google.rpc.Status').fields));
