const { SourceMapConsumer } = require('source-map');
const map = { version: 3, sources: ['one.js'], names: ['bar'], mappings: 'CAAC,IAAIA' };
SourceMapConsumer.with(map, null, (consumer) => console.log(consumer.originalPositionFor({ line: 1, column: 5 })));
