import type { Signal } from "@preact/signals";

export default function Nights({ value }: { value: Signal<number> }) {
  return (
    <div className="stepper">
      <button
        type="button"
        aria-label="One night fewer"
        disabled={value.value <= 1}
        onClick={() => value.value--}
      >
        −
      </button>
      <output>{value} {value.value === 1 ? "night" : "nights"}</output>
      <button
        type="button"
        aria-label="One night more"
        onClick={() => value.value++}
      >
        +
      </button>
    </div>
  );
}
