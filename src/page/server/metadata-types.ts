/**
 * What the `sitemap`, `robots` and `manifest` files of `app/` return.
 * @module
 */

interface RobotsRule {
  userAgent?: string | string[];
  allow?: string | string[];
  disallow?: string | string[];
  crawlDelay?: number;
}

interface SitemapEntry {
  url: string;
  lastModified?: string | Date;
  changeFrequency?: "always" | "hourly" | "daily" | "weekly" | "monthly" | "yearly" | "never";
  priority?: number;
  alternates?: { languages?: Record<string, string | undefined> };
  images?: string[];
  videos?: Record<string, unknown>[];
}

/** The three, under the names that Next.js gives them. */
export declare namespace MetadataRoute {
  type Robots = { rules: RobotsRule | RobotsRule[]; sitemap?: string | string[]; host?: string };
  type Sitemap = SitemapEntry[];
  type Manifest = Record<string, unknown>;
}
