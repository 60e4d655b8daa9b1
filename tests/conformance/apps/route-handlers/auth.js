import NextAuth from "next-auth";
import Credentials from "next-auth/providers/credentials";

export const { handlers, auth } = NextAuth({
  secret: "a secret for this fixture and nothing else",
  trustHost: true,
  providers: [Credentials({
    credentials: { password: { type: "password" } },
    authorize: ({ password }) => password === "halyard" ? { id: "1", name: "Skipper" } : null,
  })],
});
