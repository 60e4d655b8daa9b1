/**
 * Tells addresses on the internet from those of the server's own machine and network.
 * @module
 */

/** The first address and the prefix length of each IPv4 block that is not for public use. */
const RESERVED_V4: [string, number][] = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.168.0.0", 16],
  ["198.18.0.0", 15],
  ["224.0.0.0", 3],
];

function toNumber(address: string): number {
  return address.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
}

/** Whether a host, spelled as `URL` or a DNS answer spells it, is private. Other names need looking up first. */
export function isPrivateHost(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, "");
  if (/^[\d.]+$/.test(address)) {
    return RESERVED_V4.some(([first, bits]) => (toNumber(address) ^ toNumber(first)) >>> (32 - bits) === 0);
  }
  // Only 2000::/3 is public, and within it Teredo and 6to4 can lead to any IPv4 address.
  if (address.includes(":")) return !/^[23][\da-f]{3}:/i.test(address) || /^(2001:0*:|2002:)/.test(address);
  return /(^|\.)localhost\.?$/.test(address);
}
