import { expect, test } from "vitest";
import { completeDatabaseUrl, parseDatabaseUrl } from "./database-url";
import { readTlsPolicy } from "./tls-policy";

const places = (url, env = {}) =>
  parseDatabaseUrl(completeDatabaseUrl(url, env)).servers.map(({ host, port }) => `${host} ${port}`);

test.each([
  ["postgres://", ["localhost 5432"]],
  ["postgresql://u:p@db.example:6543/app", ["db.example 6543"]],
  ["postgres://u:p@/app?host=/run/postgresql", ["/run/postgresql 5432"]],
  ["postgres://u@%2Frun%2Fpg:5433/app", ["/run/pg 5433"]],
  ["postgres://u@ignored:1/app?host=a,b&port=7", ["a 7", "b 7"]],
  ["postgres://u@a:1,[::1]:2,c/app", ["a 1", "::1 2", "c 5432"]],
])("finds the servers in %s", (url, expected) => {
  expect(places(url)).toEqual(expected);
});

test("the environment fills in only what the URL leaves out", () => {
  const env = { PGHOST: "other", PGPORT: "9", PGSSLMODE: "disable", PGPASSWORD: "from env" };
  expect(places("postgres://db/app", env)).toEqual(["db 9"]);
  expect(
    Object.fromEntries(
      parseDatabaseUrl(completeDatabaseUrl("postgres://db/app?sslmode=require", env)).keywords,
    ),
  ).toEqual({
    dbname: "app",
    password: "from env",
    sslmode: "require",
  });
});

test.each([
  ["postgres://u:a%40b%2F@h/d", "a@b/"],
  ["postgres://u:a@b@h/d", "a@b"],
  ["postgres://u:100%@h/d", "100%"],
  ["postgres://u@h/d?password=a+b=", "a+b="],
])("reads the password of %s", (url, password) => {
  expect(parseDatabaseUrl(url).keywords.get("password")).toBe(password);
});

test.each([
  ["mysql://u:hunter2@h/d", "a URL such as"],
  ["postgres://u:hunter2/x@h/d", "a URL such as"],
  ["postgres://u:hunter2#x@h/d", "a URL such as"],
  ["postgres://h:99999/d", "a URL such as"],
  ["postgres://a,b,c/d?port=1,2", "one for each host"],
  ["postgres://h/d?sslmode=verify_full", "sslmode is one of"],
  ["postgres://h/d?sslmode=require&sslrootcert=system", "sslmode=verify-full"],
  ["postgres://h/d?sslrootcert=/no/such/file", "/no/such/file is not"],
])("refuses %s", (url, cause) => {
  const read = () => readTlsPolicy(parseDatabaseUrl(url));
  expect(read).toThrow(cause);
  expect(read).not.toThrow("hunter2");
});
