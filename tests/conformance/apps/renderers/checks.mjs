import assert from "node:assert/strict";

export const packages = {
  "@react-pdf/renderer": "4.9.2",
  "@react-three/fiber": "9.8.2",
  "konva": "10.9.1",
  "react-konva": "19.3.2",
  "three": "0.188.0",
};

const soon = (t, read, expected) => t.eventually(async () => assert.deepEqual(await read(), expected), 20_000);
const sheetsIn = (pdf) => pdf.match(/\/Type \/Page\b/g)?.length;

function colorAtCentre(canvas) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context.drawImage(canvas, canvas.width / 2, canvas.height / 2, 1, 1, 0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data].slice(0, 3).join();
}

// The shape takes its colour from a context outside the canvas and from its own state, and tells the page of a click.
async function useCanvas(t, path) {
  const page = await t.open(path);
  const color = () => page.$eval("canvas", colorAtCentre);
  await soon(t, color, "255,0,0");
  await page.click("#turn");
  await soon(t, color, "0,0,255");
  await page.click("canvas");
  await soon(t, color, "0,255,0");
  await soon(t, () => page.textContent("output"), "high");
  assert.deepEqual(page.errors, []);
  return page;
}

export default {
  async "react-three-fiber draws a scene that follows context, state and clicks"(t) {
    const page = await useCanvas(t, "/three");
    assert.equal(await page.getAttribute("body", "data-drawn"), "Mesh");
  },

  async "react-konva draws a stage that follows context, state and clicks"(t) {
    const page = await useCanvas(t, "/konva");
    assert.equal(await page.getAttribute("body", "data-flag"), "high");
  },

  async "@react-pdf/renderer makes a document in the browser"(t) {
    const page = await t.open("/pdf");
    const sheets = async () => sheetsIn(await page.$eval("a[href]", async ({ href }) => (await fetch(href)).text()));
    await soon(t, sheets, 1);
    await page.click("#turn");
    await soon(t, sheets, 3);
  },

  async "@react-pdf/renderer makes a document on the server, and pages still render afterwards"(t) {
    assert.equal(sheetsIn((await t.get("/api/ticket?tide=high")).text), 3);
    assert.equal((await t.get("/")).$("h1").textContent, "low");
  },
};
