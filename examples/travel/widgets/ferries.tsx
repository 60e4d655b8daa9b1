import { defineWidget } from "skerry/widget";
import { Panel } from "../components/panel.tsx";

// A failing widget: the rest of the page is whole. Its button makes it an island, and `load` then runs in the browser.
export default defineWidget<{ town: string }, string[]>({
  load({ mode }) {
    if (mode === "server") {
      throw new Error(
        "The ferry timetable is down (the example fails here on purpose).",
      );
    }
    return ["08:10", "12:30", "17:45"];
  },
  component: ({ data }) => (
    <Panel title="Ferries">
      <p className="row">
        Today <strong>{data.join(" · ")}</strong>
      </p>
    </Panel>
  ),
  error: ({ reload }) => (
    <Panel title="Ferries">
      <p className="row">
        No timetable just now{" "}
        <button type="button" className="plain" onClick={reload}>
          Try again
        </button>
      </p>
    </Panel>
  ),
});
