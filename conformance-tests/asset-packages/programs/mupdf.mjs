import * as mupdf from 'mupdf';
const document = mupdf.Document.openDocument(Buffer.from('<p>Hello MuPDF</p>'), 'text/html');
console.log(document.countPages(), document.loadPage(0).toStructuredText().asText());
