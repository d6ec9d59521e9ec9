exports.boil = () => '100 degrees';
