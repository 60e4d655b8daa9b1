export default { assetPrefix: "/journal-assets" };
