const pdfmake = require('pdfmake');
pdfmake.addFonts(require('pdfmake/fonts/Roboto'));
pdfmake.createPdf({ content: ['Hello', { text: 'PDF', bold: true }] }).getBuffer().then((pdf) => {
  console.log(pdf.toString('latin1', 0, 8), [...new Set(pdf.toString('latin1').match(/Roboto-\w+/g))].sort());
});
