const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
module.exports = (grunt) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'grunt-'));
  const dest = path.join(folder, 'menu.txt');
  grunt.initConfig({ concat: { menu: { src: ['programs/assets/grunt/*.txt'], dest } } });
  grunt.loadNpmTasks('grunt-contrib-concat');
  grunt.registerTask('show', () => {
    grunt.log.writeln(grunt.file.read(dest));
    fs.rmSync(folder, { recursive: true });
  });
  grunt.registerTask('default', ['concat', 'show']);
};
