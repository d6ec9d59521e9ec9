const dayjs = require('dayjs');
dayjs.extend(require('dayjs/plugin/utc'));
function format(date, locale) {
  require(`dayjs/locale/${locale}`);
  return dayjs.utc(date).locale(locale).format('dddd D MMMM');
}
console.log(format('2020-03-01', process.argv[2] ?? 'fr'));
