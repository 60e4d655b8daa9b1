import Timetable from "../components/timetable";
import { ferries } from "../lib/ferries";

export const getServerSideProps = () => ({ props: { crossings: ferries(12) } });

export default function Today({ crossings }) {
  return <Timetable title="Today" crossings={crossings} />;
}
