import Credentials from "next-auth/providers/credentials";

export const authOptions = {
  providers: [
    Credentials({
      credentials: { name: {}, password: {} },
      authorize: ({ name, password }) => (password === "lighthouse" ? { id: "1", name, email: null, image: null } : null),
    }),
  ],
};
