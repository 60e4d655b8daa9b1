import { atom, RecoilRoot, useRecoilState } from "recoil";

const count = atom({ key: "count", default: 0 });

function Counter() {
  const [value, set] = useRecoilState(count);
  return <button onClick={() => set(value + 1)}>{value}</button>;
}

export default function Page() {
  return <RecoilRoot><Counter /></RecoilRoot>;
}
