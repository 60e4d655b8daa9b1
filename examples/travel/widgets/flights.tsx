import { defineWidget } from "skerry/widget";
import { Panel } from "../components/panel.tsx";
import { after } from "../lib/hotels.ts";
import { price, useMarket } from "../lib/market.ts";

// A slow widget: it is streamed, so it holds nothing up.
export default defineWidget<
  { town: string },
  { time: string; euros: number }[]
>({
  stream: true,
  load: () =>
    after(1500, [{ time: "Fri 07:15 · direct", euros: 129 }, {
      time: "Fri 16:40 · one stop",
      euros: 94,
    }]),
  component({ data }) {
    const market = useMarket();
    return (
      <Panel title={`Flights from ${market.airport}`}>
        {data.map(({ time, euros }) => (
          <p key={time} className="row">
            {time} <strong>{price(euros, market)}</strong>
          </p>
        ))}
      </Panel>
    );
  },
  fallback: () => (
    <Panel title="Finding flights">
      <p className="row waiting" />
      <p className="row waiting" />
    </Panel>
  ),
});
