export default function Initial() {
  return <p>Arrived</p>;
}

Initial.getInitialProps = ({ query }) => {
  if (query.fail) throw new Error("no props");
  return { ready: true };
};
