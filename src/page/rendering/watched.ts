/**
 * The server's stand-in for a component that may sleep. The compiler puts it between that component and its importers.
 * @module
 */
import { type ComponentType, h } from "preact";
import { withRole } from "../../react/roles.ts";

type Props = Record<string, unknown>;

/** `real` is a function because its module may be in a circle of imports, and not have run yet. */
export function watched(boundaryId: string, real: () => ComponentType<Props>): ComponentType<Props> {
  return withRole(Object.assign((props: Props) => h(real(), props), { boundaryId }), "boundary");
}
