const journal = process.env.JOURNAL_URL ?? "http://localhost:3001";

export default {
  rewrites: () => [
    { source: "/journal/:path*", destination: `${journal}/journal/:path*` },
    { source: "/journal-assets/:path*", destination: `${journal}/journal-assets/:path*` },
  ],
};
