import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite, eventually } from "../support/index.ts";

test("an app on React 18 has string refs, refs that survive an old library's clone, and react-is", async () => {
  await using site = await buildSite({
    "package.json": '{ "dependencies": { "next": "14.2.0" } }',
    "pages/index.js": `import { cloneElement, Component, createRef, forwardRef } from "react";
      import { isForwardRef, isFragment } from "react-is";
      const Field = forwardRef((props, ref) => <input id="field" ref={ref} />);
      const [own, added] = [createRef(), createRef()];
      const Tooltip = ({ children }) => cloneElement(children, {
        ref(node) {
          added.current = node;
          if (children.ref) children.ref.current = node;
        },
      });
      export default class Page extends Component {
        state = { found: "" };
        componentDidMount() {
          const kinds = [isFragment(<></>), isForwardRef(<Field />), isFragment(<Field />)];
          this.setState({ found: [this.refs.out.localName, own.current?.id, added.current?.id, kinds].join() });
        }
        render() {
          return <main><Tooltip><Field ref={own} /></Tooltip><output ref="out">{this.state.found}</output></main>;
        }
      }`,
  });
  const page = await site.open("/");
  await eventually(async () => assert.equal(await page.textContent("output"), "output,field,field,true,true,false"));
});

test("a wrapper's empty ref does not replace the ref of a component that spreads its props", async () => {
  await using site = await buildSite({
    "pages/index.js": `import { Component, createRef, forwardRef } from "react";
      class Chart extends Component {
        box = createRef();
        componentDidMount() { this.box.current.append("drawn"); }
        render() { return <figure ref={this.box} {...this.props} />; }
      }
      const Styled = forwardRef((props, ref) => <Chart {...props} ref={ref} />);
      export default () => <Styled className="wide" />;`,
  });
  const page = await site.open("/");
  await eventually(async () => assert.deepEqual([await page.textContent("figure"), page.errors], ["drawn", []]));
});

test("an app on React 16 renders an update outside a handler at once, and hears events at the document", async () => {
  await using site = await buildSite({
    "package.json": '{ "dependencies": { "next": "9.5.5", "react": "16.14.0" } }',
    "pages/index.js": `export default class Page extends React.Component {
        state = { count: 0 };
        open = () => {
          this.setState({ count: 1 });
          const seen = [this.state.count];
          document.addEventListener("click", () => seen.push("closed"));
          setTimeout(() => {
            seen.push(this.state.count);
            this.setState({ count: 2 });
            this.setState({ seen: [...seen, this.state.count].join() });
          });
        };
        render() { return <button onClick={this.open}>{this.state.seen ?? "Open"}</button>; }
      }`,
  });
  const page = await site.open("/");
  await page.click("button");
  await eventually(async () => assert.equal(await page.textContent("button"), "0,1,2"));
});

test("a package may make elements by itself, and an app may use Preact's own names", async () => {
  await using site = await buildSite({
    "node_modules/picker/package.json": '{ "name": "picker", "peerDependencies": { "react": "*" } }',
    "node_modules/picker/index.js": `import { Component } from "react";
      const make = (type, props) => ({ $$typeof: Symbol.for("react.transitional.element"), type, key: null, props });
      class Day extends Component {
        static defaultProps = { first: 7 };
        state = { day: this.props.first };
        render() {
          return make("button", { onClick: () => this.setState({ day: 8 }), children: this.state.day });
        }
      }
      export default () => make(Symbol.for("react.fragment"), { children: make(Day, {}) });`,
    "pages/index.js": `import Picker from "picker";
      import { createContext, h } from "preact";
      import { isElement, isFragment, isMemo, memo } from "preact/compat";
      import { useContext, useErrorBoundary, useState } from "preact/hooks";
      import { jsx } from "preact/jsx-runtime";
      const Port = createContext("none");
      const Name = memo(function Name() {
        const [hasSunk, sink] = useState(false);
        if (hasSunk) throw new Error("Sunk");
        return jsx("a", { class: "port", onClick: () => sink(true), children: useContext(Port) });
      });
      const Guard = ({ children }) => useErrorBoundary()[0]?.message ?? children;
      export default () => <main>
        <Picker /> {[isElement(h("i")), isFragment(<></>), isMemo(Name)].join()}{" "}
        {h(Port.Provider, { value: "Oban" }, h(Guard, null, h(Name)))}
      </main>;`,
  });
  assert.equal((await site.get("/")).$("main").textContent, "7 true,true,true Oban");
  const page = await site.open("/");
  await page.click("button");
  await page.click(".port");
  await eventually(async () => assert.equal(await page.textContent("main"), "8 true,true,true Sunk"));
});
