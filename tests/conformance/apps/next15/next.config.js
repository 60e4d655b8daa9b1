module.exports = {
  expireTime: 3600,
  experimental: { nextScriptWorkers: true, scrollRestoration: true },
  redirects: () => [{ source: "/moved", destination: "/show", permanent: true }],
  rewrites: () => [
    { source: "/files/:rest*", destination: "/show" },
    { source: "/tagged", destination: "/show?tag=added" },
  ],
};
