const isElement = (value) => value.$$typeof === Symbol.for("react.transitional.element");

export default () => <p>{isElement(<b />) ? "element" : "other"}</p>;
