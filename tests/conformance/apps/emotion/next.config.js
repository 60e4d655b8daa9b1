module.exports = { compiler: { emotion: true } };
