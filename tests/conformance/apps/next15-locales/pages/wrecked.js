if (typeof window !== "undefined") throw new Error("wrecked");

export default function Wrecked() {
  return <h1>Afloat</h1>;
}
