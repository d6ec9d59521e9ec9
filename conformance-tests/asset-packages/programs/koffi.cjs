const koffi = require('koffi');
const Point = koffi.struct('Point', { x: 'int32_t', y: 'double' });
console.log(koffi.sizeof(Point), koffi.offsetof(Point, 'y'));
