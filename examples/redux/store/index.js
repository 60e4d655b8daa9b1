import { configureStore, createSelector, createSlice } from "@reduxjs/toolkit";

const timetable = createSlice({
  name: "timetable",
  initialState: { port: "", ports: [], sailings: [] },
  reducers: { loaded: (_, { payload }) => payload },
});

// A list of tickets. Each is the sailing that it is for.
const basket = createSlice({
  name: "basket",
  initialState: [],
  reducers: {
    added: (tickets, { payload }) => [...tickets, payload],
    removed(tickets, { payload }) {
      const index = tickets.findLastIndex(({ id }) => id === payload.id);
      return tickets.filter((_, other) => other !== index);
    },
  },
});

export const { loaded } = timetable.actions;
export const { added, removed } = basket.actions;

export const selectLines = createSelector(
  (state) => state.basket,
  (tickets) => {
    const lines = new Map();
    for (const sailing of tickets) {
      lines.set(sailing.id, {
        sailing,
        count: (lines.get(sailing.id)?.count ?? 0) + 1,
      });
    }
    return [...lines.values()];
  },
);

export const selectTotal = (state) => state.basket.reduce((sum, { fare }) => sum + fare, 0);

export const pounds = (pence) => `£${(pence / 100).toFixed(2)}`;

// The server calls this for each request, so visitors never share state.
export function createStore(preloadedState) {
  return configureStore({
    reducer: { timetable: timetable.reducer, basket: basket.reducer },
    preloadedState,
  });
}

export function saveBasket({ basket }) {
  document.cookie = `basket=${basket.map(({ id }) => id).join(".")}; path=/; samesite=lax`;
}
