const { Jieba } = require('@node-rs/jieba');
const { dict } = require('@node-rs/jieba/dict');
console.log(Jieba.withDict(dict).cut('我们中出了一个叛徒', false));
