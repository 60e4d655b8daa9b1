import Image from "next/image";
import LegacyImage from "next/legacy/image";
import { useRef } from "react";

export default function Pictures() {
  const box = useRef(null);
  return (
    <>
      <Image id="empty" src="" width={10} height={10} alt="" />
      <div ref={box} style={{ height: 100, overflow: "auto" }}>
        <div style={{ height: 9000 }} />
        <LegacyImage id="far" src="/dot.gif" width={10} height={10} lazyRoot={box} lazyBoundary="9500px" />
      </div>
    </>
  );
}
