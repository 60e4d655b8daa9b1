import Image from "next/legacy/image";
import { useState } from "react";
import barrel from "../ölfass.gif";

export default function OldPictures() {
  const [loads, setLoads] = useState(0);
  return (
    <>
      <h1>{loads}</h1>
      <Image id="barrel" src={barrel} priority unoptimized />
      <div style={{ height: 1400 }} />
      <Image
        id="below"
        src="/dot.gif"
        width={50}
        height={50}
        placeholder="blur"
        blurDataURL="/dot.ico"
        onLoadingComplete={() => setLoads((count) => count + 1)}
      />
    </>
  );
}
