const Title = ({ children }) => <b style={{ fontSize: 40, lineHeight: 1.5, flexGrow: 1 }}>{children}</b>;

export default function Card({ title }) {
  return (
    <div tw="flex w-full h-full bg-[#0a141e] text-white p-4">
      <Title>{title}</Title>
      <svg width="40" height="40" viewBox="0 0 10 10">
        <circle cx="5" cy="5" r="4" stroke="white" strokeWidth="2" />
      </svg>
    </div>
  );
}
