export default function Fault() {
  return <h1>Fault</h1>;
}

Fault.getInitialProps = ({ err }) => {
  if (err) console.log(`reported: ${err.message}`);
  return { reported: true };
};
