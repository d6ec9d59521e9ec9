const grunt = require('grunt');
grunt.tasks(['default'], { color: false });
