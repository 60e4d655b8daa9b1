import { initTRPC } from "@trpc/server";
import { createNextApiHandler } from "@trpc/server/adapters/next";

const { router, procedure } = initTRPC.create();

export default createNextApiHandler({
  router: router({
    greet: procedure.input(String).query(({ input }) => `Ahoy ${input}`),
    sum: procedure.input((list) => list.map(Number)).mutation(({ input }) => input.reduce((a, b) => a + b)),
    bells: procedure.subscription(async function* () {
      yield 1;
      yield 2;
    }),
  }),
});
