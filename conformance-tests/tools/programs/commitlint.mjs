import lint from '@commitlint/lint';
import load from '@commitlint/load';
const { rules, parserPreset } = await load();
const report = await lint('stuff: Add a menu.', rules, { parserOpts: parserPreset.parserOpts });
console.log(report.errors.map((error) => error.name));
