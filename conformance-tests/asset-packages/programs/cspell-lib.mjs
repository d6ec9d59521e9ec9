import { spellCheckDocument } from 'cspell-lib';
const document = { uri: 'text.txt', text: 'These wrods are mostly fine.', languageId: 'plaintext', locale: 'en' };
const { issues, errors } = await spellCheckDocument(document, { noConfigSearch: true }, {});
console.log(issues.map((issue) => issue.text), errors);
