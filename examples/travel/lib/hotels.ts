export interface Hotel {
  id: string;
  name: string;
  town: string;
  country: string;
  euros: number;
  rating: number;
  about: string;
  perks: string[];
  /** The sky's two colours, the hills, the sea and the house. */
  palette: string[];
}

export interface Review {
  guest: string;
  score: number;
  text: string;
}

export const hotels: Hotel[] = [
  {
    id: "net-loft",
    name: "The Net Loft",
    town: "Ålesund",
    country: "Norway",
    euros: 168,
    rating: 9.3,
    about: "Eleven rooms in a timber warehouse on the sound, with a sauna on the jetty and the fjords an hour away.",
    perks: ["Sea view", "Sauna", "Breakfast", "Kayaks"],
    palette: ["#ffd9a8", "#f59e8b", "#46607f", "#23486b", "#c2412f"],
  },
  {
    id: "turf-house",
    name: "Turf House",
    town: "Tórshavn",
    country: "Faroe Islands",
    euros: 142,
    rating: 9.0,
    about: "Tarred walls and a grass roof in the old town, five minutes on foot from the ferries to the outer isles.",
    perks: ["Old town", "Breakfast", "Drying room"],
    palette: ["#dff0ee", "#9cc9cf", "#4c7f63", "#2b6372", "#26292c"],
  },
  {
    id: "casa-faro",
    name: "Casa Faro",
    town: "Cádiz",
    country: "Spain",
    euros: 119,
    rating: 8.8,
    about: "A merchant's house with a watchtower, a shaded patio and the Atlantic at the end of the street.",
    perks: ["Roof terrace", "Beach", "Bicycles"],
    palette: ["#fff3cf", "#8fd0ea", "#d1a15f", "#1b86ad", "#fbf7ee"],
  },
];

/** Stands in for a service that takes its time. */
export function after<T>(ms: number, value: T): Promise<T> {
  return new Promise((resolve) => setTimeout(resolve, ms, value));
}

export function findReviews({ town }: Hotel): Promise<Review[]> {
  return after(900, [
    {
      guest: "A couple, in June",
      score: 10,
      text: `We woke to gulls and fresh bread. The best base in ${town}.`,
    },
    {
      guest: "A solo walker, in September",
      score: 9,
      text: "Quiet, warm, and they dried my boots without being asked.",
    },
    {
      guest: "A family, in July",
      score: 8,
      text: "The stairs are steep, and the view from the top is worth them.",
    },
  ]);
}
