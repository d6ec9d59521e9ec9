const { expose } = require('threads/worker');
expose({ shout: (text) => text.toUpperCase() });
