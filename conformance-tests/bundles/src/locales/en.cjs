exports.bye = 'See you';
