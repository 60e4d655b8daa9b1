export const getStaticPaths = () => ({ paths: ["/ports/oban"], fallback: "blocking" });
export const getStaticProps = ({ params }) => ({ props: params, revalidate: 600 });

export default function Port({ name }) {
  return <h1>{name}</h1>;
}
