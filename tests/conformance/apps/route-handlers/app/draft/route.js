import { draftMode } from "next/headers";

export async function GET() {
  const mode = await draftMode();
  const was = mode.isEnabled;
  mode.enable();
  return Response.json(was);
}
