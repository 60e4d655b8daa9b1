// Turns the tree of a case into components, for one implementation of React. What a node shows depends on a count: the
// sum of the states above it. Everything that an app could notice goes into the log.

export function createApp({ React, dom }, { log, logsRenders, portals }) {
  const { createElement: h, Fragment } = React;
  const contexts = [React.createContext(0), React.createContext(0)];
  const setters = new Map();
  const resources = new Map();
  const stableRefs = new Map();
  const store = { count: 0, listeners: new Set() };
  /** How many renders have put off a deferred value. The components of one render count once. */
  const lags = { count: 0, isCounted: false };
  const note = (...words) => void log.push(words.join(" "));
  const noteRender = (...words) => logsRenders?.() && note(...words);

  function subscribe(listener) {
    store.listeners.add(listener);
    return () => store.listeners.delete(listener);
  }

  function resourceFor(count) {
    if (!resources.has(count)) {
      const { promise, resolve } = Promise.withResolvers();
      // As the promises of data libraries do, it says how it stands.
      const finish = () => resolve(void (promise.status = "fulfilled"));
      resources.set(count, Object.assign(promise, { status: "pending", finish }));
    }
    return resources.get(count);
  }

  /** Raises a count, in one of the ways that an app might. */
  function update(set, how, start = React.startTransition) {
    const raise = () => set((count) => count + 1);
    if (how === "flush") dom.flushSync(raise);
    else if (how === "transition") start(raise);
    else if (how === "same") set((count) => count);
    else raise();
    if (how === "twice") set((count) => count * 2);
  }

  function refOf({ id, ref }) {
    const inline = (value) => note("ref", id, !!value, value?.isConnected);
    if (ref === "cleanup") return (value) => (inline(value), () => note("ref cleanup", id));
    if (ref === "stable" && !stableRefs.has(id)) stableRefs.set(id, inline);
    return ref === "inline" ? inline : stableRefs.get(id);
  }

  function handlersOf({ id, on = [] }, set) {
    return Object.fromEntries(on.map(({ name, does }) => [name, (event) => {
      const { type, target, currentTarget, relatedTarget, key, data, defaultPrevented, nativeEvent } = event;
      const nodes = [target, currentTarget, relatedTarget].map((node) => node?.dataset?.id);
      const detail = name === "onBeforeInput" ? data : name.startsWith("onKey") ? key : "";
      if (!/Mouse|Pointer|Focus|Blur/.test(name)) nodes.pop();
      note(name, id, type, nativeEvent.type, ...nodes, detail, defaultPrevented, target.value, target.checked);
      if (does === "stop") event.stopPropagation();
      else if (does === "prevent") event.preventDefault();
      else if (does) update(set, does);
    }]));
  }

  // React leaves nodes behind when siblings share a key, and calls that unsupported.
  function distinct(siblings) {
    return siblings.map((child, at) =>
      child?.key && siblings.findIndex((other) => other?.key === child.key) < at
        ? React.cloneElement(child, { key: `again ${at}` })
        : child
    );
  }

  function throwIf({ id, throws }, phase, count) {
    if (throws?.in === phase && throws.at === count) throw new Error(`thrown by ${id}`);
  }

  function contentOf({ spec, children }, count, set) {
    throwIf(spec, "render", count);
    if (spec.waits && count >= spec.waits.from) {
      const resource = resourceFor(count % 3);
      if (spec.waits.by === "use" && !/class|pure|old/.test(spec.type)) React.use(resource);
      else if (resource.status === "pending") throw resource;
    }
    const own = spec.children.map((child) => show(child, count, set));
    return own.length === 1 && !spec.given ? own[0] : h(Fragment, null, ...distinct([...own, children]));
  }

  function useBody(props, [state, set], ref) {
    const { spec, spec: { id, sets } } = props;
    const provided = spec.reads === undefined ? 0 : React.use(contexts[spec.reads]);
    const stored = React.useSyncExternalStore(subscribe, () => spec.store ? store.count : 0, () => 0);
    const [isPending, start] = React.useTransition();
    const current = props.count + state + provided + stored;
    const deferred = React.useDeferredValue(spec.defers ? current : 0);
    const count = spec.defers ? deferred : current;
    if (count !== current && !lags.isCounted) Object.assign(lags, { count: lags.count + 1, isCounted: true });
    React.useInsertionEffect(() => void (lags.isCounted = false));
    noteRender("render", id, current, count, isPending);
    if (sets?.in === "render" && sets.at === state) set(() => state + 1);

    const deps = spec.deps && [spec.deps === "once" ? 0 : count];
    const effect = (phase) => () => {
      note(phase, id, count);
      if (sets?.in === phase && sets.at === state) set(() => state + 1);
      throwIf(spec, phase, count);
      return () => {
        note(phase, "cleanup", id, count);
        if (phase === "layout") throwIf(spec, "cleanup", count);
      };
    };
    React.useInsertionEffect(() => {
      // React keeps an update that changed nothing, and replays what a render did to the state when it comes to it.
      const isFair = (how) => how !== "same" || sets?.in !== "render";
      setters.set(id, (how) => isFair(how) && update(set, how, spec.pends && start));
      return () => setters.delete(id);
    }, [id]);
    React.useEffect(effect("passive"), deps);
    React.useLayoutEffect(effect("layout"), deps);
    React.useInsertionEffect(effect("insertion"), deps);
    React.useImperativeHandle(ref, () => ({}), deps);
    return contentOf(props, count + (isPending ? 1 : 0), set);
  }

  const classOn = (Base) =>
    class extends Base {
      static contextType = Base === React.Component ? contexts[0] : undefined;
      state = { count: 0 };
      set = (change) =>
        this.setState(
          ({ count }) => change(count) === count ? null : { count: change(count) },
          () => note("callback", this.props.spec.id, this.state.count),
        );
      get count() {
        return this.props.count + this.state.count + (typeof this.context === "number" ? this.context : 0);
      }
      committed(...words) {
        const { spec, spec: { id, sets } } = this.props;
        note(...words, id, this.count);
        if (sets?.at === this.state.count) this.set(() => sets.at + 1);
        throwIf(spec, "layout", this.count);
      }
      componentDidMount() {
        setters.set(this.name = `${this.props.spec.id} class`, (how) => update(this.set, how));
        this.committed("didMount");
      }
      componentDidUpdate(props, state, snapshot) {
        this.committed("didUpdate", props.count, state.count, snapshot);
      }
      componentWillUnmount() {
        setters.delete(this.name);
        note("willUnmount", this.props.spec.id);
      }
      render() {
        noteRender("render", this.props.spec.id, this.count);
        return contentOf(this.props, this.count, this.set);
      }
    };

  class Modern extends classOn(React.Component) {
    static getDerivedStateFromProps({ spec, count }, state) {
      noteRender("derive", spec.id, count, state.count);
      return null;
    }
    shouldComponentUpdate({ spec, count }, state) {
      noteRender("should", spec.id, this.props.count, count, this.state.count, state.count);
      return !spec.deps || state.count !== this.state.count;
    }
    getSnapshotBeforeUpdate({ count }) {
      note("snapshot", this.props.spec.id, document.body.textContent);
      return count;
    }
  }

  class Old extends classOn(React.Component) {
    UNSAFE_componentWillMount() {
      noteRender("willMount", this.props.spec.id);
    }
    UNSAFE_componentWillReceiveProps({ count }) {
      noteRender("willReceiveProps", this.props.spec.id, this.props.count, count);
    }
    UNSAFE_componentWillUpdate({ count }, state) {
      noteRender("willUpdate", this.props.spec.id, count, state.count);
    }
  }

  class Boundary extends React.Component {
    state = {};
    static getDerivedStateFromError({ message }) {
      return { message };
    }
    static getDerivedStateFromProps({ count }, state) {
      return count === state.count ? null : { count, message: "count" in state ? undefined : state.message };
    }
    componentDidCatch({ message }, { componentStack }) {
      note("didCatch", this.props.id, message, typeof componentStack);
    }
    render() {
      return this.state.message ?? this.props.children;
    }
  }

  const types = {
    function: (props) => useBody(props, React.useState(0), props.ref),
    other: (props) => useBody(props, React.useState(0)),
    reducer: (props) => useBody(props, React.useReducer((count, change) => change(count), 0)),
    memo: React.memo((props) => useBody(props, React.useState(0))),
    forwardRef: React.forwardRef((props, ref) => useBody(props, React.useState(0), ref)),
    class: Modern,
    pure: classOn(React.PureComponent),
    old: Old,
  };

  function Field({ spec, count, set }) {
    const { id, type, control, disabled, autoFocus } = spec;
    const isCheckable = type === "checkbox" || type === "radio";
    const isSelect = type === "select" || type === "multiple";
    const fit = (text) => isCheckable ? text === "1" : type === "multiple" ? [text].flat() : text;
    const [entered, enter] = React.useState({});
    const given = fit(`${count % 3}`);
    const props = { "data-id": id, disabled, autoFocus, ...handlersOf(spec, set) };
    const { onChange } = props;
    props.onChange = (event) => {
      const { value, checked, selectedOptions } = event.target;
      const next = isCheckable ? checked : type === "multiple" ? [...selectedOptions].map(({ value }) => value) : value;
      note("change", id, next);
      if (control === "follows") enter({ [type]: next });
      if (control === "shouts") enter({ [type]: next.toUpperCase?.() ?? next });
      onChange?.(event);
    };
    if (control === "default") props[isCheckable ? "defaultChecked" : "defaultValue"] = given;
    else if (control !== "free") props[isCheckable ? "checked" : "value"] = entered[type] ?? given;
    // React warns against a field that changes between controlled and free, or from one type to another.
    props.key = `${type} ${control}`;
    if (type === "textarea") return h("textarea", props);
    if (!isSelect) return h("input", { ...props, type, name: type === "radio" ? `group${id % 2}` : undefined });
    const options = ["0", "1", "2"].map((value) => h("option", { key: value, value }, value));
    return h("select", { ...props, multiple: type === "multiple" }, count % 2 ? options.reverse() : options);
  }

  function showTag(spec, count, set, children) {
    const { id, tag, key, disabled, varies } = spec;
    const props = { "data-id": id, key, disabled, ref: refOf(spec), ...handlersOf(spec, set) };
    if (varies === "class") props.className = ["one", undefined, ""][count % 3];
    if (varies === "style") {
      props.style = [{ top: 1, display: "flex" }, { top: null, opacity: 1 }, undefined][count % 3];
    }
    if (varies === "focusable") props.tabIndex = 0;
    if (varies !== "html" || count % 2) return h(tag, props, ...children);
    return h(tag, { ...props, dangerouslySetInnerHTML: { __html: `<b>${count % 4}</b>` } });
  }

  /** What a node comes to. `set` changes the state of the nearest component. */
  function show(spec, count, set) {
    const { id, key } = spec;
    const inner = (child) => show(child, count, set);
    const children = () => distinct(spec.children.map(inner));
    switch (spec.is) {
      case "value":
        return spec.value;
      case "count":
        return count;
      case "tag":
        return showTag(spec, count, set, children());
      case "field":
        return h(Field, { key, spec, count, set });
      case "component": {
        const props = { key, spec, count: spec.isCutOff ? 0 : count, ref: refOf(spec) };
        return h(types[spec.type], props, spec.given && inner(spec.given));
      }
      case "choice":
        return inner(spec.options[count % spec.options.length]);
      case "list": {
        const items = spec.orders[count % spec.orders.length].filter((at) => spec.items[at]).map((at) => {
          const item = inner(spec.items[at]);
          return React.isValidElement(item) ? React.cloneElement(item, { key: at }) : h(Fragment, { key: at }, item);
        });
        return spec.as === "set" ? new Set(items) : spec.as === "array" ? items : h(Fragment, null, items);
      }
      case "fragment":
        return h(Fragment, { key }, ...children());
      case "array":
        return children();
      case "provider":
        return h(contexts[spec.context], { value: spec.isFixed ? 1 : count }, ...children());
      case "consumer":
        return h(contexts[spec.context].Consumer, null, (value) => (noteRender("consume", id, value), value));
      case "portal":
        return dom.createPortal(h(Fragment, null, ...children()), portals[spec.into]);
      case "suspense":
        return h(React.Suspense, { fallback: spec.fallback ? inner(spec.fallback) : "waiting" }, ...children());
      case "activity":
        return h(React.Activity, { mode: count % 2 === spec.hiddenAt ? "hidden" : "visible" }, ...children());
      case "boundary":
        return h(Boundary, { id, count }, ...children());
    }
  }

  function App({ tree, count }) {
    const [state, set] = React.useState(0);
    return h("main", null, ...distinct(tree.map((spec) => show(spec, count + state, set))));
  }

  return { element: (tree, count) => h(App, { tree, count }), setters, store, resourceFor, lags };
}
