import { getQuickJS } from 'quickjs-emscripten';
const QuickJS = await getQuickJS();
console.log(QuickJS.evalCode('[1, 2, 3].map((n) => n * 7)'));
