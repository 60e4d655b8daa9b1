export default function handler(request, response) {
  const seats = request.body.operationName === "Book" ? 11 : 12;
  response.json({ data: { ferry: { __typename: "Ferry", id: "1", seats } } });
}
