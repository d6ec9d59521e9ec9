exports.bye = 'Bis bald';
