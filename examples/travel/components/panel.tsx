import type { ReactNode } from "react";

/** The frame of every widget, so that a fallback or an error view takes the same room. */
export function Panel(
  { title, children }: { title: string; children: ReactNode },
) {
  return (
    <section className="panel">
      <h3>{title}</h3>
      {children}
    </section>
  );
}
