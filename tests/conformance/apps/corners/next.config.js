module.exports = {
  rewrites: async () => [{ source: "/article/:id", destination: "/post/:id" }],
};
