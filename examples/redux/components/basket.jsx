import { useDispatch, useSelector } from "react-redux";
import { pounds, removed, selectLines, selectTotal } from "../store/index.js";
import styles from "./basket.module.css";

export default function Basket() {
  const dispatch = useDispatch();
  const lines = useSelector(selectLines);
  const total = useSelector(selectTotal);
  return (
    <>
      {lines.map(({ sailing, count }) => (
        <div key={sailing.id} className={styles.line}>
          <span>{count} × {sailing.from} to {sailing.to}</span>
          {pounds(count * sailing.fare)}
          <button
            type="button"
            aria-label={`Remove a ticket to ${sailing.to}`}
            onClick={() => dispatch(removed(sailing))}
          >
            −
          </button>
        </div>
      ))}
      <div className={styles.total}>
        <span>Total</span>
        <output>{pounds(total)}</output>
      </div>
    </>
  );
}
