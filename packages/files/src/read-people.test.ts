import { expect, test } from "vitest";
import { blobSource, readPeople } from ".";

const ada = ["ada@example.com", "Ada Lovelace"];
const grace = ["grace@example.com", "Grace Hopper"];
const unnamed = [ada, grace].map(([email]) => [email, undefined]);
const peopleIn = (content) => readPeople(blobSource(new Blob([content])));
const read = async (content) => (await peopleIn(content)).map(({ email, name }) => [email, name]);

test.each([
  [
    "headings in any order",
    "Role,E-Mail Address,Full Name\nx,ada@example.com,Ada Lovelace\ny,grace@example.com,Grace Hopper",
  ],
  [
    "a title, blank rows and semicolons",
    "Staff, 2030;;\r\n;;\r\nVorname;Name;E-Mail\r\nAda;Lovelace;ada@example.com\r\n\r\nGrace;Hopper;grace@example.com\r\n",
  ],
  [
    "Excel's separator line",
    "sep=|\nfirst_name|last_name|EMAIL\nAda|Lovelace|ada@example.com\nGrace|Hopper|grace@example.com",
  ],
  [
    "another person's address in a further column",
    "Name,Manager,Email\nAda Lovelace,boss@example.com,ada@example.com\nGrace Hopper,,grace@example.com",
  ],
  [
    "a quoted cell of several lines",
    'email,name,note\nada@example.com,Ada Lovelace,"one,\ntwo"\ngrace@example.com,"Grace Hopper",',
  ],
  ["a quote that never closes", 'email,name\nada@example.com,"Ada Lovelace\ngrace@example.com,Grace Hopper'],
  [
    "spreadsheet rows with old Mac line ends",
    "1\tAda\tLovelace\tada@example.com\r2\tGrace Hopper\tSales\tgrace@example.com",
  ],
  [
    "a cell that looks like a heading",
    "ada@example.com,Ada Lovelace,email\ngrace@example.com,Grace Hopper,phone",
  ],
  ["a list above a table", "ada@example.com,Ada Lovelace\nemail,name\ngrace@example.com,Grace Hopper"],
  [
    "two tables joined",
    "email,name\nada@example.com,Ada Lovelace\nemail,name\ngrace@example.com,Grace Hopper",
  ],
  ["a To line", 'Ada Lovelace <ada@example.com>; "Grace Hopper" <mailto:grace@example.com>'],
])("reads %s", async (_, text) => expect(await read(text)).toEqual([ada, grace]));

test.each([
  "ada@example.com\n\n  grace@example.com ",
  "ada@example.com, grace@example.com",
  "ada@example.com grace@example.com",
  '"ada@example.com","grace@example.com"',
])("reads the bare addresses in %j", async (text) => expect(await read(text)).toEqual(unnamed));

test("keeps a comma inside a quoted name", async () => {
  expect(await read('"Hopper, Grace" <grace@example.com>, ada@example.com')).toEqual([
    [grace[0], "Hopper, Grace"],
    unnamed[0],
  ]);
});

test("keeps a row with no usable address, with its line, so that it can be reported", async () => {
  expect(await peopleIn("email,name\n\nada.example.com,Ada\n,Nobody\ngrace@example.com")).toMatchObject([
    { line: 3, email: "ada.example.com" },
    { line: 4, email: "", name: "Nobody" },
    { line: 5, email: "grace@example.com" },
  ]);
  expect(await peopleIn("name\nAda")).toEqual([]);
});

const text = "zoe@example.com,Zoë Müller";
test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE with a mark", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["UTF-16LE", Buffer.from(text, "utf16le")],
  ["UTF-16BE", Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(text, "latin1")],
])("decodes %s", async (_, bytes) => expect(await read(bytes)).toEqual([text.split(",")]));

test("refuses a workbook, and a code page that would garble the names", async () => {
  await expect(read("PK\u0003\u0004\u0014\0\u0006\0[Content_Types].xml")).rejects.toThrow("workbook");
  await expect(read(Buffer.from("ivan@example.com,\xc8\xe2\xe0\xed", "latin1"))).rejects.toMatchObject({
    remedy: "encoding",
  });
});
