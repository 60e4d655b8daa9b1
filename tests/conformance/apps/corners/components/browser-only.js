export default function BrowserOnly() {
  return <p className="late">At {window.location.pathname}</p>;
}
