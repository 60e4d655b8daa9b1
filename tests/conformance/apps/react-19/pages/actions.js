import { useActionState, useOptimistic, useState, useTransition } from "react";
import { useFormStatus } from "react-dom";

// The check decides when the server seems to answer.
const answer = () => new Promise((resolve) => (window.answer = resolve));

function Send() {
  const { pending, data } = useFormStatus();
  return <button id="send">{pending ? `Sending ${data.get("note")}` : "Send"}</button>;
}

export default function Actions() {
  const [notes, add, adding] = useActionState(async (notes, data) => {
    guess(data.get("note"));
    await answer();
    return [...notes, data.get("note")];
  }, []);
  const [shown, guess] = useOptimistic(notes, (notes, note) => [...notes, `${note}?`]);
  const [author, setAuthor] = useState("");
  const [draft, setDraft] = useState("");
  const [saving, startSaving] = useTransition();
  return (
    <form action={add}>
      <input name="note" />
      <input name="author" value={author} onChange={(event) => setAuthor(event.target.value)} />
      <Send />
      <button id="draft" formAction={(data) => setDraft(data.get("note"))}>{draft || "Draft"}</button>
      <button id="save" type="button" onClick={() => startSaving(answer)}>{saving ? "Saving" : "Save"}</button>
      <output>{`${shown.join()} ${adding}`}</output>
    </form>
  );
}
