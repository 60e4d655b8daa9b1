import { useDispatch } from "react-redux";
import { added, pounds } from "../store/index.js";
import styles from "./sailing.module.css";

export function Sailing({ sailing }) {
  const dispatch = useDispatch();
  const { to, leaves, minutes, fare } = sailing;
  const hours = Math.floor(minutes / 60);
  return (
    <li className={styles.sailing}>
      <time>{leaves}</time>
      <div>
        <h2>{to}</h2>
        <p>{hours > 0 && `${hours} h `}{minutes % 60} min</p>
      </div>
      <strong>{pounds(fare)}</strong>
      <button
        type="button"
        aria-label={`Add a ticket to ${to}`}
        onClick={() => dispatch(added(sailing))}
      >
        Add
      </button>
    </li>
  );
}
