import Booking from "./booking";
import Crossing from "./crossing";

export default function Timetable({ title, crossings }) {
  return (
    <>
      <h1 className="my-6 text-4xl font-bold">{title}</h1>
      <div className="grid gap-4 sm:grid-cols-2">{crossings.map((one) => <Crossing key={one.id} {...one} />)}</div>
      <Booking ports={[...new Set(crossings.map(({ from }) => from))]} />
    </>
  );
}
