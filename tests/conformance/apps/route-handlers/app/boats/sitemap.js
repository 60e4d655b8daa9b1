export const generateSitemaps = () => [{ id: 0 }, { id: 1 }];

export default async function sitemap({ id }) {
  return [{ url: `https://harbour.example/boats/${await id}` }];
}
