import { expect, test } from "vitest";
import { configSchema } from "../../../base/config/config";
import { ofMember, through } from "../../../testing/host-apps/scratch-app";
import { describePrivacy } from "./privacy-notice";

test("a table that hangs from another is listed only if it has a label or a fate of its own", () => {
  const tables = [
    ofMember("orders", { label: "Orders" }),
    through("order_lines", "order", "public.orders"),
    through("gift_notes", "order", "orders", { label: "Gift notes" }),
    through("receipts", "order", "orders", { erase: "keep", reason: "Tax law." }),
    through("reviews", "order", "orders", { owns: false, erase: "detach" }),
  ];
  const notice = describePrivacy(configSchema.parse({ tables }), null);
  expect(notice.tables.map(({ label }) => label)).toEqual(["Orders", "Gift notes", "receipts"]);
});
