import type { Signal } from "@preact/signals";
import { price, useMarket } from "../lib/market.ts";

export default function Total(
  { nights, euros }: { nights: Signal<number>; euros: number },
) {
  return (
    <strong className="total">
      {price(nights.value * euros, useMarket())}
    </strong>
  );
}
