export default async function revalidate({ query }, res) {
  res.json(await res.revalidate(query.path).then(() => "resolved", () => "rejected"));
}
