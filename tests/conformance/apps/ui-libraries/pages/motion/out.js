import { useState } from "react";
import { AnimatePresence, motion } from "framer-motion";
import Link from "next/link";
import { Fade, transitions } from "../../components/Fade";
import styles from "../../components/out.module.css";

export default function Out() {
  const [ports, setPorts] = useState(["Oban", "Mallaig"]);
  return (
    <Fade>
      <h1 className={styles.out}>Out</h1>
      <Link href="/motion/back">Back</Link>
      <AnimatePresence>
        {ports.map((port) => (
          <motion.button key={port} layout exit={{ x: 50 }} onClick={() => setPorts(ports.slice(1))}>{port}</motion.button>
        ))}
      </AnimatePresence>
    </Fade>
  );
}

Out.layout = transitions;
