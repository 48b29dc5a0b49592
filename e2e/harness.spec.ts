import { expect, expectAccessible, signInCustomer, test } from "./support";

test("the harness copies, swaps and fails devices, and notices what a page does wrong", async ({
  customer,
  operator,
  newPerson,
  pageProblems,
}) => {
  const [ada, phone, auditor] = await Promise.all([customer(), newPerson(), operator("auditor")]);
  expect((await auditor.api.operator.auth.session.query()).user.role).toBe("auditor");

  await ada.device.copyTo(phone.device);
  for (const person of [phone, ada, phone]) await signInCustomer(person);
  expect((await phone.api.auth.session.get.query()).user.id).toBe(ada.id);

  await ada.device.failPrompts();
  await expect(signInCustomer(ada)).rejects.toThrow("NotAllowedError");
  const passkeys = await ada.device.swap();
  await expect(signInCustomer(ada)).rejects.toThrow("NotAllowedError");
  await ada.device.add(passkeys);
  await signInCustomer(ada);

  await ada.page.evaluate(() => {
    document.body.innerHTML = "<button></button><style>p {}</style>";
    reportError(new Error("on purpose"));
  });
  await expect(expectAccessible(ada.page)).rejects.toThrow("button-name");
  // Answered inside the browser, so nothing leaves the machine.
  await ada.page.route("http://elsewhere.invalid/", (route) => route.fulfill({ body: "" }));
  await ada.page.goto("http://elsewhere.invalid/");
  expect(pageProblems.splice(0).map((problem) => problem.split(":")[0])).toEqual(
    expect.arrayContaining(["CSP violation", "Uncaught error", "Request to another host"]),
  );
});
