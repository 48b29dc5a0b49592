import { expect, test } from "vitest";
import { findClientAddress, parseRange } from "./client-address";

const trusted = ["10.0.0.0/8", "::1", "::ffff:192.168.0.0/112"].map(parseRange);

test.each([
  ["203.0.113.7", "203.0.113.7"],
  ["203.0.113.7:51234", "203.0.113.7"],
  ["::ffff:203.0.113.7", "203.0.113.7"],
  ["::FFFF:cb00:7107", "203.0.113.7"],
  ["[::ffff:203.0.113.7]:443", "203.0.113.7"],
  ["2001:DB8:0:0::1", "2001:db8::1"],
  ["[2001:db8::1]", "2001:db8::1"],
  ['"[2001:db8::1]:4711"', "2001:db8::1"],
  ["fe80::1%eth0", "fe80::1"],
  ["198.51.100.1,203.0.113.7 , 10.1.1.1:80,, 192.168.3.4", "203.0.113.7"],
  [["198.51.100.1", "203.0.113.7", "10.1.1.1"], "203.0.113.7"],
  ["10.3.3.3, 10.2.2.2", "10.3.3.3"],
])("reads %j from a trusted proxy as %s", (header, client) => {
  expect(findClientAddress("::ffff:10.0.0.1", header, trusted)).toBe(client);
});

test.each([undefined, "", "unknown", "1", "0x7f.1", "203.0.113.7, _hidden"])(
  "falls back to the proxy for %j",
  (header) => {
    expect(findClientAddress("10.0.0.1", header, trusted)).toBe("10.0.0.1");
  },
);

test("ignores the header from anyone who is not a trusted proxy", () => {
  expect(findClientAddress("198.51.100.9", "203.0.113.7", trusted)).toBe("198.51.100.9");
  expect(findClientAddress("127.0.0.1", "203.0.113.7", [])).toBe("127.0.0.1");
  expect(findClientAddress("::ffff:127.0.0.1", "203.0.113.7", [])).toBe("127.0.0.1");
});

test.each(["10.0.0", "10.0.0.0/", "::/129", "::ffff:10.0.0.0/8", "proxy.example.com"])(
  "refuses %s as a range",
  (text) => {
    expect(parseRange(text)).toBeUndefined();
  },
);
