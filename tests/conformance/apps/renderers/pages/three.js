import { Canvas, useFrame } from "@react-three/fiber";
import { forwardRef, lazy, memo, Suspense, useContext, useRef, useState } from "react";
import { Tide } from "../components/tide";

const Cube = memo(forwardRef(function Cube({ color, ...props }, ref) {
  return (
    <mesh ref={ref} {...props}>
      <boxGeometry args={[3, 3, 3]} />
      <meshBasicMaterial color={color} toneMapped={false} />
    </mesh>
  );
}));

function Buoy({ onPick }) {
  const mesh = useRef();
  const [isPicked, setPicked] = useState(false);
  const tide = useContext(Tide);
  useFrame(() => void (document.body.dataset.drawn = mesh.current.type));
  const pick = () => (setPicked(true), onPick(tide));
  return <Cube ref={mesh} color={isPicked ? "lime" : tide === "low" ? "red" : "blue"} onClick={pick} />;
}

const Late = lazy(() => new Promise((resolve) => setTimeout(resolve, 50, { default: Buoy })));

export default function Page() {
  const [picked, setPicked] = useState("");
  return (
    <main style={{ width: 200, height: 200 }}>
      <Canvas gl={{ preserveDrawingBuffer: true }}>
        <Suspense fallback={null}><Late onPick={setPicked} /></Suspense>
      </Canvas>
      <output>{picked}</output>
    </main>
  );
}
