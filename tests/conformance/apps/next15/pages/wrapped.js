export default function Wrapped() {
  return (
    <button
      title="High water
        at noon"
      onClick={({ target }) => (target.textContent = (<i title="Low water
        at dusk" />).props.title)}
    >
      Tide
    </button>
  );
}
