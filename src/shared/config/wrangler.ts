/**
 * The parts of Wrangler's config that Skerry reads.
 * @module
 */

/** A binding to a store. */
export interface StoreBinding {
  binding: string;
  id?: string;
  preview_id?: string;
  database_id?: string;
  preview_database_id?: string;
  bucket_name?: string;
  preview_bucket_name?: string;
  migrations_dir?: string;
}

/** A config, or one of its named environments. */
export interface WranglerConfig {
  name?: string;
  main?: string;
  compatibility_date?: string;
  compatibility_flags?: string[];
  vars?: Record<string, unknown>;
  kv_namespaces?: StoreBinding[];
  d1_databases?: StoreBinding[];
  r2_buckets?: StoreBinding[];
  assets?: { directory: string; binding: string; run_worker_first: boolean | string[]; html_handling: string };
  env?: Record<string, WranglerConfig>;
  [other: string]: unknown;
}
