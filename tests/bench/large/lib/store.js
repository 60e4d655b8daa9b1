import { configureStore, createSlice } from "@reduxjs/toolkit";

const saved = createSlice({
  name: "saved",
  initialState: [],
  reducers: { save: (ids, { payload }) => void (ids.includes(payload) || ids.push(payload)) },
});

export const { save } = saved.actions;
export const makeStore = () => configureStore({ reducer: { saved: saved.reducer } });
