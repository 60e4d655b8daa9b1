import { useLayoutEffect, useState } from "react";

export default function Taller() {
  const [found, setFound] = useState();
  useLayoutEffect(() => {
    setFound(scrollY);
    scrollTo(0, 300);
  }, []);
  return <output style={{ display: "block", height: 9000 }}>{found}</output>;
}
