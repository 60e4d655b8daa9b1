export default () => <img src="/api/card?title=Oban" alt="" />;
