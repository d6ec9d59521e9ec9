const seneca = require('seneca')({ log: 'silent' }).use('entity').use('./assets/seneca/till');
seneca.ready(() => {
  seneca.act('role:till,cmd:total,price:4,count:3', (error, result) => {
    if (error) throw error;
    console.log(result.total, seneca.has_plugin('entity'));
    seneca.close();
  });
});
