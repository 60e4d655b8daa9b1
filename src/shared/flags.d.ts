/** Constants that the compiler folds into the bundles, so that a feature which is off leaves no code behind. */
declare const __SKERRY__: import("./config/settings.ts").BuildFlags;
