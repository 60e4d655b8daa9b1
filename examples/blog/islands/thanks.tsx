import { useState } from "react";

// The only component of a post that needs a browser, and so the only one that is sent to it.
export default function Thanks() {
  const [count, setCount] = useState(0);
  return (
    <button
      type="button"
      className="thanks"
      onClick={() => setCount(count + 1)}
    >
      {count ? `Thanked ${count === 1 ? "once" : `${count} times`}` : "Say thanks"}
    </button>
  );
}
