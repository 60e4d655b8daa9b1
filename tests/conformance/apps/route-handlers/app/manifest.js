export default function manifest() {
  return { name: "Harbour" };
}
