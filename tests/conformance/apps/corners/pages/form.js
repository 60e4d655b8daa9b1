import Form from "next/form";

export default function Search() {
  return (
    <Form action="/post/7">
      <input name="tab" defaultValue="a b" />
      <button type="submit">Go</button>
    </Form>
  );
}
