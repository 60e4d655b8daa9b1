/**
 * Picks the product that a visit is for.
 * @module
 */
import type { Product } from "../../shared/config/settings.ts";
import type { Step } from "../site.ts";
import { hostnameOf } from "./visit.ts";

/** The step that sets `visit.product` by the host. A host that no product claims gets the first. */
export function pickProduct(products: Product[]): Step {
  const byHost = new Map(products.flatMap((product) => product.hosts.map((host) => [host, product] as const)));
  return (visit) => void (visit.product = byHost.get(hostnameOf(visit)) ?? products[0]);
}
