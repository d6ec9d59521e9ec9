import * as pagefind from 'pagefind';
const { index } = await pagefind.createIndex();
const { file } = await index.addHTMLFile({ url: '/menu/', content: '<html lang="en"><body><h1>Menu</h1><p>Tea and cake</p></body></html>' });
console.log(file.url, file.uniqueWords, file.meta.title);
await pagefind.close();
