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
