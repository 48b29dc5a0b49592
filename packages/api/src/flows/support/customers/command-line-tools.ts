import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { commandLine } from "../../../base/change";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { normalizeEmail } from "../../../base/schemas/email";
import { parseInput } from "../../../base/schemas/inputs";
import { type CustomerAction, operatorReason } from "../../../base/schemas/operator-inputs";
import type { Services } from "../../../base/services";
import { type CustomerView, viewCustomer } from "./get-customer";
import { findReservations } from "../../../identity/accounts/reserved-addresses";

/** An address that an account has left still finds it, while it is reserved. */
export async function findUserId({ db, clock }: Services, idOrAddress: string): Promise<string> {
  const email = normalizeEmail(idOrAddress);
  const id = z.guid().safeParse(idOrAddress.trim()).data;
  const matching = email ? eq(users.email, email) : id && eq(users.id, id);
  if (!matching) throw invalidInput("user", "must be an account's id or email address");
  const [holder] = await db.select({ id: users.id }).from(users).where(matching);
  const user = holder ?? (email && (await findReservations(db, [email], clock.now())).get(email));
  if (!user)
    throw new KeyfoldError("not_found", { message: `No account has this ${email ? "address" : "id"}.` });
  return user.id;
}

/** A recovery tool's input, from what was typed at the command line. */
export async function typedCustomerAction(
  services: Services,
  idOrAddress: string,
  typedReason: string,
): Promise<CustomerAction> {
  const reason = parseInput("reason", operatorReason, typedReason);
  return { userId: await findUserId(services, idOrAddress), reason };
}

export async function showCustomer(services: Services, idOrAddress: string): Promise<CustomerView> {
  return viewCustomer(services, commandLine, await findUserId(services, idOrAddress));
}
