import { remark } from 'remark';
import { engine } from 'unified-engine';
engine({ processor: remark, files: ['programs/assets/unified-engine/guide.md'], rcName: '.remarkrc', pluginPrefix: 'remark', quiet: true }, (error, code) => {
  if (error) throw error;
  process.exitCode = code;
});
