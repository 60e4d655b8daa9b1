import { defineWidget } from "skerry/widget";
import { Panel } from "../components/panel.tsx";

// A quick widget: the page waits for it. Its request to our own API never leaves the process.
export default defineWidget<
  { town: string },
  { day: string; degrees: number; sky: string }[]
>({
  timeout: 1000,
  load: async ({ props, fetch }) => (await fetch(`/api/weather?town=${encodeURIComponent(props.town)}`)).json(),
  component: ({ data, town }) => (
    <Panel title={`This weekend in ${town}`}>
      <ul className="days">
        {data.map(({ day, degrees, sky }) => (
          <li key={day}>
            {day} <strong>{degrees}°</strong> {sky}
          </li>
        ))}
      </ul>
    </Panel>
  ),
});
