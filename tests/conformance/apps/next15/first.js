(globalThis.loaded ??= []).push("_document");
