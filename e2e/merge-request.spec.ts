import { checkScreen, expect, test } from "./support";
import { expectHeading, press } from "./support/customer-screens";

test("a customer asks for a merge, and support finds both accounts ready to review", async ({
  customer,
  operator,
}) => {
  const [home, work, { page }] = await Promise.all([customer(), customer(), operator("support")]);
  await home.page.goto("/account/merge");
  await home.page.getByLabel("Email address of your other account").fill(work.email);
  await press(home.page, "Send request");
  await expect(home.page.getByText("We will email you when support has answered")).toBeVisible();
  await checkScreen(home.page, "merge-requested");

  await page.goto("/");
  await page.getByRole("link", { name: "Requests for a merge" }).click();
  await expect(page.getByRole("list", { name: "Requested by customers" })).toContainText(work.email);
  await checkScreen(page, "merge-requests");
  await page.getByRole("link", { name: "Review" }).click();
  await expectHeading(page, "Start a merge");
  await expect(page.getByRole("button", { name: "Start this merge" })).toBeEnabled();

  await page.goBack();
  await press(page, "Decline");
  await page.getByRole("textbox", { name: "Reason" }).fill("Two people");
  await press(page, "Decline the request");
  await press(page, "Done");
  await home.page.reload();
  await expect(home.page.getByRole("button", { name: "Send request" })).toBeVisible();
});
