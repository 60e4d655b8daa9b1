export const config = { runtime: "edge" };

const early = fetch(new URL("../../assets/motto.txt", import.meta.url)).then((response) => response.text());

export default async function handler() {
  const late = await fetch(new URL("../../assets/motto.txt", import.meta.url).toString());
  return Response.json([await early, await late.text()]);
}
