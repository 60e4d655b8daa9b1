import Link from "skerry/link";
import { Scene } from "../components/scene.tsx";
import { type Hotel, hotels } from "../lib/hotels.ts";
import { price, useMarket } from "../lib/market.ts";

export const getStaticProps = () => ({ props: { hotels } });

export default function Home({ hotels }: { hotels: Hotel[] }) {
  const market = useMarket();
  return (
    <>
      <div className="intro">
        <h1>Small hotels at the water's edge</h1>
        <p>Three harbours, each a short flight from {market.airport}.</p>
      </div>
      <ul className="cards">
        {hotels.map((hotel) => (
          <li key={hotel.id}>
            <Link href={`/hotels/${hotel.id}`}>
              <Scene hotel={hotel} />
              <h2>{hotel.name}</h2>
              <p className="row">
                {hotel.town}, {hotel.country} <strong>from {price(hotel.euros, market)}</strong>
              </p>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}
