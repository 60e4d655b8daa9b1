export default function BareAction() {
  return (
    <form action={(data) => void (document.title = data.get("port"))}>
      <button name="port" value="Oban">Go</button>
    </form>
  );
}
