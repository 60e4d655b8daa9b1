import { AnimatePresence, motion } from "framer-motion";

export const transitions = (page) => <AnimatePresence mode="wait">{page}</AnimatePresence>;

export function Fade(props) {
  const states = { initial: { opacity: 0 }, animate: { opacity: 1 }, exit: { opacity: 0 } };
  return <motion.main {...states} transition={{ duration: 0.4 }} {...props} />;
}
