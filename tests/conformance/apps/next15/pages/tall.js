import Link from "next/link";
import { useEffect } from "react";
import styles from "../tall.module.css";

export default function Tall() {
  useEffect(() => {});
  return (
    <main className={styles.tall}>
      <Link href="/taller" id="onward">Onward</Link>
    </main>
  );
}
