import express from 'express';
import { engine } from 'express-handlebars';
const app = express();
app.engine('handlebars', engine());
app.set('view engine', 'handlebars');
app.set('views', './programs/assets/handlebars');
app.render('home', { name: 'Ada' }, (error, html) => {
  if (error) throw error;
  console.log(html);
});
