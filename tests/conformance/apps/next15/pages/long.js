export default function Long() {
  return <div style={{ height: 5000 }}>Long</div>;
}
