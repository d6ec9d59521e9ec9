const { FileSystemConfigLoader, HtmlValidate } = require('html-validate');
new HtmlValidate(new FileSystemConfigLoader()).validateFile('programs/assets/html-validate/page.html').then((report) => {
  console.log(report.results[0].messages.map((message) => `${message.ruleId}: ${message.message}`));
});
