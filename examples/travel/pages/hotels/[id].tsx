import { signal } from "@preact/signals";
import { Suspense, use } from "react";
import type { GetServerSideProps } from "skerry";
import Head from "skerry/head";
import { Region } from "skerry/widget";
import { Scene } from "../../components/scene.tsx";
import Nights from "../../islands/nights.tsx";
import Total from "../../islands/total.tsx";
import { findReviews, type Hotel, hotels, type Review } from "../../lib/hotels.ts";

export const config = { hydrate: "islands" };

interface Props {
  hotel: Hotel;
  reviews: Promise<Review[]>;
}

export const getServerSideProps: GetServerSideProps<Props> = ({ params }) => {
  const hotel = hotels.find(({ id }) => id === params?.id);
  // The reviews are not awaited, so they follow the rest of the page.
  return hotel ? { props: { hotel, reviews: findReviews(hotel) } } : { notFound: true };
};

function Reviews({ reviews }: Pick<Props, "reviews">) {
  return use(reviews).map(({ guest, score, text }) => (
    <blockquote key={guest}>
      <p>{text}</p>
      <cite>{score}/10 · {guest}</cite>
    </blockquote>
  ));
}

export default function HotelPage({ hotel, reviews }: Props) {
  const nights = signal(3);
  return (
    <div className="hotel">
      <Head>
        <title>{`${hotel.name} · Landfall`}</title>
      </Head>
      <article>
        <Scene hotel={hotel} />
        <div className="row">
          <h1>{hotel.name}</h1>
          <span className="score">{hotel.rating.toFixed(1)}</span>
        </div>
        <p>{hotel.town}, {hotel.country}. {hotel.about}</p>
        <ul className="perks">
          {hotel.perks.map((perk) => <li key={perk}>{perk}</li>)}
        </ul>
        <div className="reviews">
          <Suspense
            fallback={[1, 2, 3].map((key) => <blockquote key={key} className="waiting" />)}
          >
            <Reviews reviews={reviews} />
          </Suspense>
        </div>
      </article>
      <aside>
        <section className="panel stay">
          <h3>Your stay</h3>
          <Nights value={nights} />
          <p className="row">
            Total with breakfast <Total nights={nights} euros={hotel.euros} />
          </p>
        </section>
        <Region name="aside" town={hotel.town} />
      </aside>
    </div>
  );
}
