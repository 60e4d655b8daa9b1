export default () => <p>Dialog</p>;
