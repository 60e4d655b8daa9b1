import Timetable from "../components/timetable";
import { ferries } from "../lib/ferries";

export const getStaticProps = () => ({ props: { crossings: ferries(12) } });

export default function Home({ crossings }) {
  return <Timetable title="Island ferries" crossings={crossings} />;
}
