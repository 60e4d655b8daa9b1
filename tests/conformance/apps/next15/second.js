(globalThis.loaded ??= []).push("_app");
