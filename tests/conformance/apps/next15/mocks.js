globalThis.isMocked = true;
