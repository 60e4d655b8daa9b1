import styles from "../styled.module.css";

export default function Styled() {
  return <h1 className={styles.title}>Styled</h1>;
}
