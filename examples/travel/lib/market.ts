import { useProduct } from "skerry/widget";

/** A product's `settings` in skerry.config.ts. */
export interface Market {
  market: string;
  currency: string;
  rate: number;
  airport: string;
  accent: string;
}

export function useMarket(): Market {
  return useProduct<Market>().settings;
}

export function price(euros: number, { currency, rate }: Market): string {
  return `${currency}${Math.round(euros * rate)}`;
}
