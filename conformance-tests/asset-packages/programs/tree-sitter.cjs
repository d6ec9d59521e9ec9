const Parser = require('tree-sitter');
const Json = require('tree-sitter-json');
const parser = new Parser();
parser.setLanguage(Json);
console.log(parser.parse('{"a": [1, null]}').rootNode.toString(), Json.nodeTypeInfo.length);
