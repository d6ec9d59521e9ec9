import { parse } from 'libpg-query';
const { stmts } = await parse('select name from people where id = 1');
console.log(JSON.stringify(stmts[0].stmt.SelectStmt.fromClause));
