/**
 * Cases that once differed from React, shrunk. To add one, paste the case that a failing run prints.
 * @module
 */

const component = (fields, ...children) => ({ is: "component", type: "function", children, ...fields });
const field = (type, control, fields?) => ({ is: "field", type, control, ...fields });
const suspense = (...children) => ({ is: "suspense", children });
const activity = (hiddenAt, ...children) => ({ is: "activity", hiddenAt, children });
const set = (...targets) => ({ is: "set", targets: targets.map(([target, how = "plain"]) => ({ target, how })) });
const render = { is: "render", how: "plain" };

export const FOUND = {
  "the value attribute of a number follows its state while it has the focus": {
    tree: [field("number", "follows", { autoFocus: true })],
    steps: [render],
  },
  "a deferred value does not lag behind a state that is set in the first render": {
    tree: [component({ defers: true, sets: { at: 0, in: "render" } })],
    steps: [],
  },
  "a transition that brings a deferred value up to date leaves no render to follow": {
    tree: [component({ defers: true })],
    steps: [set([0, "transition"], [0])],
    logsRenders: true,
  },
  "onSelect does not fire for the focus alone": {
    tree: [field("text", "free", { autoFocus: true, on: [{ name: "onSelect" }] })],
    steps: [],
  },
  "a keyboard event with no key has one all the same": {
    tree: [{ is: "tag", tag: "div", children: [], on: [{ name: "onKeyDown" }] }],
    steps: [{ is: "press", target: 0 }],
  },
  "a transition goes ahead of an update that waits outside any Suspense": {
    tree: [component({ waits: { from: 2, by: "use" } })],
    steps: [set([0], [0]), set([0, "transition"])],
  },
  "content that has stopped waiting renders after an urgent update": {
    tree: [
      component({ waits: { from: 0, by: "throw" } }, suspense(component({ waits: { from: 0, by: "use" } }))),
      component({ sets: { at: 0, in: "passive" } }),
    ],
    steps: [{ is: "resolve", target: 0 }],
  },
  "an Activity hides its children before it updates them": {
    tree: [activity(1, component({}), component({ type: "class" }))],
    steps: [render],
  },
  "an error adds to the state that its boundary has derived from new props": {
    tree: [{ is: "boundary", children: [component({ throws: { at: 1, in: "render" } })] }],
    steps: [render],
  },
  "a new node is placed by the siblings that stay, where two portals share a container": {
    tree: [{
      is: "portal",
      into: 0,
      children: [
        { is: "choice", options: [{ is: "value", value: null }, field("text", "free")] },
        { is: "list", as: "array", items: [{ is: "count" }], orders: [[0], []] },
        component({}, { is: "count" }, { is: "portal", into: 0, children: [{ is: "value", value: "x" }] }),
      ],
    }],
    steps: [render],
  },
  "a field that moves keeps its selection": {
    tree: [{
      is: "list",
      as: "array",
      items: [field("textarea", "follows", { autoFocus: true }), { is: "count" }],
      orders: [[0, 1], [1, 0]],
    }],
    steps: [render],
  },
  "an update that was shown ahead of a transition is applied again with it": {
    tree: [component({ sets: { at: 2, in: "render" } })],
    steps: [set([0, "transition"], [0, "twice"])],
  },
  "the callback of a hidden class waits until it is shown": {
    tree: [component({ sets: { at: 0, in: "layout" } }, activity(1, component({ type: "class", sets: { at: 0 } })))],
    steps: [render],
  },
  "a radio button that has lost its mark before hydration has no onChange": {
    tree: [field("radio", "follows"), { is: "count" }, field("radio", "follows")],
    steps: [],
    serverCount: 1,
  },
  "a transition in content that waits comes to rest": {
    tree: [suspense(component({ waits: { from: 0, by: "use" }, given: component({}) }, component({ pends: true })))],
    steps: [{ is: "resolve", target: 0 }, set([2]), set([0, "transition"])],
  },
  "a portal is no element, so a list wraps it to give it a key": {
    tree: [{
      is: "choice",
      options: [
        {
          is: "list",
          as: "array",
          items: [component({}), { is: "fragment", children: [component({})] }],
          orders: [[1, 0]],
        },
        { is: "list", as: "array", items: [{ is: "count" }, { is: "portal", into: 0, children: [] }], orders: [[1]] },
      ],
    }],
    steps: [render],
  },
  "a deferred value catches up although the old one waits": {
    tree: [suspense(component({ defers: true }, component({ type: "reducer", waits: { from: 0, by: "use" } })))],
    steps: [{ is: "resolve", target: 0 }, { is: "resolve", target: 2 }, set([0], [1])],
  },
  "the event of onChange does not know that onClick has prevented the default": {
    tree: [field("checkbox", "follows", { on: [{ name: "onChange" }, { name: "onClick", does: "prevent" }] })],
    steps: [{ is: "click", target: 0 }],
  },
  "hydration gives a field the browser's value": {
    tree: [field("textarea", "follows"), field("number", "refuses")],
    steps: [],
    serverCount: 1,
  },
  "a transition goes on once a later one has removed what it waited for": {
    "tree": [{
      "is": "suspense",
      "children": [{
        "is": "choice",
        "options": [
          {
            "is": "list",
            "as": "array",
            "items": [{
              "is": "component",
              "type": "function",
              "children": [{ "is": "value", "value": null }],
              "deps": "once",
              "isCutOff": true,
              "reads": 0,
              "defers": true,
              "waits": { "from": 1, "by": "use" },
            }, { "is": "list", "as": "array", "items": [{ "is": "consumer", "context": 0 }], "orders": [[0], []] }],
            "orders": [[0], [], []],
          },
          { "is": "value", "value": null },
          { "is": "field", "type": "text", "control": "follows" },
        ],
      }, {
        "is": "component",
        "type": "function",
        "children": [{
          "is": "provider",
          "context": 0,
          "children": [{
            "is": "component",
            "type": "function",
            "children": [{ "is": "consumer", "context": 0 }],
            "key": "a",
            "ref": "stable",
            "deps": "once",
          }],
        }],
        "given": { "is": "provider", "context": 0, "children": [] },
        "deps": "once",
        "reads": 0,
      }],
    }],
    "steps": [
      { "is": "set", "targets": [{ "target": 4, "how": "transition" }, { "target": 0, "how": "transition" }] },
      { "is": "render", "how": "transition" },
      { "is": "focus", "target": 0 },
    ],
  },
  "hydration gives an input the browser's type": {
    "tree": [{
      "is": "choice",
      "options": [{ "is": "field", "type": "text", "control": "follows" }, {
        "is": "choice",
        "options": [{ "is": "value", "value": null }, { "is": "field", "type": "checkbox", "control": "follows" }],
      }, { "is": "consumer", "context": 0 }],
    }],
    "steps": [{ "is": "set", "targets": [{ "target": 0, "how": "plain" }] }],
    "serverCount": 1,
  },
  "showing a Suspense again is no reason to retry one inside it": {
    tree: [suspense(
      component(
        { isCutOff: true },
        suspense(component({ store: true, waits: { from: 0, by: "use" } }, { is: "count" })),
      ),
      component({ store: true, waits: { from: 1, by: "use" } }, { is: "count" }),
    )],
    steps: [{ is: "store" }, { is: "resolve", target: 1 }],
  },
  "an endless update that begins with the focus is stopped": {
    "tree": [{
      "is": "component",
      "type": "function",
      "children": [{
        "is": "fragment",
        "children": [{
          "is": "component",
          "type": "function",
          "children": [{
            "is": "tag",
            "tag": "div",
            "children": [{
              "is": "choice",
              "options": [{ "is": "field", "type": "text", "control": "follows", "on": [], "key": "c" }, {
                "is": "value",
                "value": null,
              }],
            }, {
              "is": "component",
              "type": "function",
              "children": [{
                "is": "field",
                "type": "text",
                "control": "follows",
                "on": [],
                "key": "a",
                "autoFocus": true,
              }],
              "key": "c",
              "reads": 0,
            }],
            "on": [{ "name": "onFocus", "does": "set" }],
            "ref": "stable",
            "varies": "class",
          }],
        }],
        "key": "a",
      }],
      "key": "a",
      "ref": "stable",
      "store": true,
      "sets": { "at": 0, "in": "render" },
    }, {
      "is": "component",
      "type": "function",
      "children": [{ "is": "value", "value": null }],
      "key": "a",
      "sets": { "at": 0, "in": "render" },
    }],
    "steps": [{ "is": "type", "target": 3, "text": "1" }, { "is": "choose", "target": 0, "option": 0 }],
    "logsRenders": true,
    "serverCount": 0,
  },
  "hydration takes no node from inside the server's Suspense": {
    "tree": [{
      "is": "list",
      "as": "array",
      "items": [{ "is": "tag", "tag": "button", "children": [{ "is": "count" }] }, {
        "is": "field",
        "type": "text",
        "control": "follows",
      }],
      "orders": [[0], []],
    }, {
      "is": "component",
      "type": "function",
      "children": [{
        "is": "provider",
        "context": 0,
        "children": [{
          "is": "suspense",
          "children": [{
            "is": "component",
            "type": "function",
            "children": [{ "is": "tag", "tag": "button", "children": [{ "is": "count" }], "disabled": true }],
            "ref": "stable",
            "deps": "once",
            "isCutOff": true,
            "store": true,
            "sets": { "at": 1, "in": "render" },
          }, { "is": "suspense", "children": [{ "is": "value", "value": null }] }],
        }],
      }, { "is": "value", "value": null }],
      "key": "a",
      "deps": "once",
      "isCutOff": true,
      "sets": { "at": 0, "in": "render" },
    }],
    "steps": [{ "is": "set", "targets": [{ "target": 0, "how": "plain" }] }],
    "serverCount": 1,
  },
  "a Suspense that the server did not have takes none of its nodes": {
    tree: [{
      is: "choice",
      options: [suspense({ is: "tag", tag: "button", children: [] }), {
        is: "tag",
        tag: "button",
        children: [],
        disabled: true,
      }],
    }],
    steps: [],
    serverCount: 1,
  },
  "a radio button that lost its mark in the server's HTML takes none from its replacement": {
    "tree": [{
      "is": "component",
      "type": "function",
      "children": [{
        "is": "provider",
        "context": 0,
        "children": [{
          "is": "list",
          "as": "array",
          "items": [{
            "is": "component",
            "type": "function",
            "children": [{ "is": "field", "type": "radio", "control": "follows" }, {
              "is": "list",
              "as": "array",
              "items": [{ "is": "value", "value": null }, {
                "is": "tag",
                "tag": "button",
                "children": [{ "is": "count" }],
              }],
              "orders": [[], []],
            }],
            "ref": "stable",
            "isCutOff": true,
            "store": true,
            "sets": { "at": 0, "in": "render" },
          }, {
            "is": "list",
            "as": "array",
            "items": [{ "is": "fragment", "children": [], "key": "a" }],
            "orders": [[], []],
          }],
          "orders": [[0], []],
        }, { "is": "consumer", "context": 0 }],
        "isFixed": true,
      }],
      "given": {
        "is": "component",
        "type": "function",
        "children": [{
          "is": "provider",
          "context": 0,
          "children": [{ "is": "count" }, {
            "is": "array",
            "children": [{ "is": "field", "type": "radio", "control": "follows", "key": "a" }],
          }],
        }],
        "deps": "once",
      },
      "isCutOff": true,
      "reads": 0,
      "store": true,
      "sets": { "at": 1, "in": "render" },
    }, { "is": "suspense", "children": [{ "is": "tag", "tag": "button", "children": [{ "is": "count" }] }] }],
    "steps": [{ "is": "set", "targets": [{ "target": 0, "how": "plain" }] }],
    "serverCount": 1,
  },
  "an endless update that a layout effect runs into is stopped": {
    "tree": [{
      "is": "choice",
      "options": [{
        "is": "component",
        "type": "function",
        "children": [{
          "is": "fragment",
          "children": [{
            "is": "array",
            "children": [{
              "is": "component",
              "type": "function",
              "children": [{ "is": "field", "type": "text", "control": "follows", "on": [], "key": "a" }],
              "given": { "is": "field", "type": "text", "control": "follows", "on": [], "disabled": true },
              "ref": "stable",
              "deps": "once",
              "isCutOff": true,
              "sets": { "at": 0, "in": "layout" },
            }],
          }],
        }],
        "key": "a",
        "given": { "is": "field", "type": "text", "control": "follows", "on": [] },
        "ref": "stable",
        "deps": "once",
      }, { "is": "field", "type": "text", "control": "follows", "on": [], "autoFocus": true }],
    }, {
      "is": "tag",
      "tag": "div",
      "children": [{ "is": "field", "type": "text", "control": "follows", "on": [], "autoFocus": true }],
      "on": [{ "name": "onFocusCapture", "does": "set" }],
      "key": "a",
    }],
    "steps": [{ "is": "choose", "target": 0, "option": 0 }],
    "logsRenders": true,
  },
  "a deferred value does not keep the content of a Suspense that stands in a fallback": {
    "tree": [{
      "is": "suspense",
      "children": [{
        "is": "suspense",
        "children": [{
          "is": "array",
          "children": [{
            "is": "portal",
            "into": 0,
            "children": [{
              "is": "component",
              "type": "function",
              "children": [{ "is": "count" }],
              "given": { "is": "field", "type": "text", "control": "follows", "key": "a", "autoFocus": true },
              "reads": 0,
              "sets": { "at": 0, "in": "render" },
              "pends": true,
              "waits": { "from": 0, "by": "use" },
            }],
          }],
        }],
        "fallback": {
          "is": "suspense",
          "children": [{
            "is": "component",
            "type": "function",
            "children": [{
              "is": "fragment",
              "children": [{
                "is": "component",
                "type": "function",
                "children": [{ "is": "value", "value": null }],
                "reads": 0,
                "defers": true,
                "waits": { "from": 1, "by": "use" },
              }],
            }, { "is": "tag", "tag": "button", "children": [{ "is": "count" }] }],
            "key": "a",
            "isCutOff": true,
            "store": true,
          }, { "is": "count" }],
        },
      }, {
        "is": "suspense",
        "children": [{ "is": "field", "type": "text", "control": "follows", "disabled": true }],
        "fallback": { "is": "consumer", "context": 0 },
      }],
    }],
    "steps": [{ "is": "set", "targets": [{ "target": 0, "how": "plain" }] }],
  },
};
