export default function Initial() {
  return <h1>Initial</h1>;
}

Initial.getInitialProps = () => ({ ready: true });
