export function getServerSideProps({ res }) {
  res.statusCode = 410;
  return {};
}

export default () => <p>Gone</p>;
