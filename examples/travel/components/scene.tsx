import type { Hotel } from "../lib/hotels.ts";

/** A drawing of the hotel's harbour, in its colours. */
export function Scene({ hotel }: { hotel: Hotel }) {
  const [glow, sky, hills, sea, house] = hotel.palette;
  return (
    <svg
      className="scene"
      viewBox="0 0 640 300"
      preserveAspectRatio="xMidYMid slice"
      role="img"
      aria-label={hotel.town}
    >
      <linearGradient id={hotel.id} x1="0" y1="1" x2="0" y2="0">
        <stop offset="0.3" stopColor={glow} />
        <stop offset="1" stopColor={sky} />
      </linearGradient>
      <rect width="640" height="300" fill={`url(#${hotel.id})`} />
      <circle cx="188" cy="112" r="34" fill="#fff" opacity="0.8" />
      <path
        d="M0 200V150l70-46 60 52 70-24 80 44 90-104 56 48 50-62 90 84 74-36v94z"
        fill={hills}
        opacity="0.45"
      />
      <path
        d="M0 205v-28l90-22 110 40 130 6 110-58 90 20 110-36v78z"
        fill={hills}
      />
      <rect y="200" width="640" height="100" fill={sea} />
      <path
        d="M150 216h76m-58 13h44m-32 13h22M30 262h60m430 12h70"
        stroke="#fff"
        strokeOpacity="0.45"
        strokeWidth="3"
        strokeLinecap="round"
      />
      <path
        d="M336 226h210v7H336zM346 233h6v22h-6zm62 0h6v22h-6zm62 0h6v22h-6zm60 0h6v22h-6z"
        fill="#2b2522"
      />
      <path
        d="M366 226v-58l38-34 38 34v58zm82 0v-42l38-26 38 26v42z"
        fill={house}
      />
      <path
        d="M360 171l44-40 44 40m-4 14l42-29 43 29"
        fill="none"
        stroke="#2b2522"
        strokeWidth="6"
        strokeLinejoin="round"
      />
      <path
        d="M380 176h15v15h-15zm33 0h15v15h-15zm-33 24h15v15h-15zm33 0h15v15h-15zm50-6h15v15h-15zm31 0h15v15h-15z"
        fill="#ffd873"
      />
      <path
        d="M262 196v50h-32zm5 12l22 38h-22zm-41 42h68l-11 12h-46z"
        fill="#fff"
      />
    </svg>
  );
}
