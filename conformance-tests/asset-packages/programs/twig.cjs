const Twig = require('twig');
Twig.renderFile('./programs/assets/twig/page.twig', { name: 'Ada' }, (error, html) => {
  if (error) throw error;
  console.log(html);
});
