export default async function script({ query }, res) {
  await new Promise((resolve) => setTimeout(resolve, Number(query.wait ?? 0)));
  res.setHeader("content-type", "text/javascript").end(`(self.ran ??= []).push(${JSON.stringify(query.name)});`);
}
