require('shim');
require('@/alias');
