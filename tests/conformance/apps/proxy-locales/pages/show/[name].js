export function getServerSideProps({ locale, query, req, res }) {
  res.setHeader("Set-Cookie", "page=1");
  const onRequest = req.headers["x-passed"] ?? null;
  return { props: { locale, query, onRequest, onResponse: res.getHeader("x-passed") ?? null } };
}

export default function Show(props) {
  return <pre>{JSON.stringify(props)}</pre>;
}
